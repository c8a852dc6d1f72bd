#include "sites/dam/read_initial_level.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <complex>
#include <numbers>
#include <numeric>
#include <span>

#include "floods/frequency/sample_statistics.hpp"
#include "floods/rain/rain_flood.hpp"
#include "floods/yearly/read_record.hpp"
#include "input/yaml/read_table.hpp"
#include "math/stats/composite_laws.hpp"

namespace freeboard::inline sites {
namespace {

constexpr std::size_t month_count = month_names.size();
constexpr std::size_t fewest_days = 28;
constexpr std::size_t fewest_floods = 5;

constexpr Key duration_curve_columns[]{
    {"exceedance", "The probability that a level is passed", takes::column(Quantity::number, Range::fraction),
     Need::required},
    each_of([] { return Names(month_names.begin(), month_names.end()); }, "This month's levels",
            takes::column(Quantity::length)),
};
constexpr Key by_month_keys[]{
    {"by_month", "Each month's level-duration curve", takes::table(duration_curve_columns)}};
constexpr Key daily_level_keys[]{
    {"record", "Daily levels", takes::file},
    keys_of(series_options),
    {"unit", "Of the levels, if not the study's", takes::unit},
};
constexpr Key initial_level_forms[]{
    {"by_month", "", takes::block(by_month_keys)},
    {"record", "", takes::block(daily_level_keys)},
    {"", "", takes::random(Quantity::length)},
};
constexpr Key starting_pool_keys[]{
    {"initial_level", "The level when the flood arrives: a number, a distribution, by_month or record",
     takes::either(initial_level_forms)},
    {"season", "Weights for the month of the flood, January first",
     takes::list(takes::number(Range::non_negative), month_count, month_count)},
};

/// Whether the largest quarter of some floods, which come first, have a season of their own. Months are
/// points on a circle, and chance alone would put that quarter's mean so far from the whole's one time in
/// twenty.
bool largest_have_own_season(const std::vector<Observation>& floods) {
    const std::size_t quarter = floods.size() / 4;
    const auto mean_of_first = [&](std::size_t count) {
        std::complex<double> sum;
        for (const Observation& flood : std::span(floods).first(count)) {
            sum += std::polar(1.0, 2 * std::numbers::pi * flood.month / month_count);
        }
        return sum / static_cast<double>(count);
    };
    if (quarter < fewest_floods) {
        return false;
    }
    const std::complex<double> whole = mean_of_first(floods.size());
    return std::norm(mean_of_first(quarter) - whole) >
           3.84 * 0.75 * (1 - std::norm(whole)) / static_cast<double>(quarter) + 1e-9;
}

/// The months of the floods, or of the storms, in the record behind the curve.
std::vector<double> season_of_record(const Field& field, const std::optional<UncertainCurve>& flood) {
    const auto runoff = rain_behind(flood);
    std::vector<Observation> floods;
    if (flood) {
        floods = (runoff ? runoff->rain() : *flood).curve->observations();
    }
    std::erase_if(floods, [](const Observation& each) {
        return each.kind == "excluded" || each.kind == "extended" || each.kind == "low outlier" ||
               each.value == 0;
    });
    const std::size_t used = floods.size();
    std::erase_if(floods, [](const Observation& each) { return each.month == 0; });
    std::vector<double> weights(month_count);
    if (floods.size() < fewest_floods || 2 * floods.size() < used) {
        field.error(
            "is missing, and initial_level varies by month; give twelve weights for the months in which "
            "floods come, or a flood record with the dates of its peaks");
        return weights;
    }
    std::ranges::stable_sort(floods, std::greater{}, &Observation::value);
    const bool of_largest = largest_have_own_season(floods);
    floods.resize(of_largest ? floods.size() / 4 : floods.size());
    for (const Observation& each : floods) {
        ++weights.at(static_cast<std::size_t>(each.month - 1));
    }
    field.warn(codes.input_assumed,
               fmt::format("is not given, so it is [{:g}], from the dates of the record's {} {}floods",
                           fmt::join(weights, ", "), floods.size(), of_largest ? "largest " : ""));
    return weights;
}

std::vector<double> read_season(const Field& field) {
    std::vector<double> weights;
    for (const Field& item : field.items()) {
        weights.push_back(item.number(starting_pool_keys));
    }
    if (weights.size() != month_count || std::accumulate(weights.begin(), weights.end(), 0.0) == 0) {
        field.error("must have a weight for each of the 12 months, and not all zero");
    }
    weights.resize(month_count);
    return weights;
}

/// A month's column is found by its name, or its first three letters, unless the block names another.
NodePointer with_month_headers(const Field& field) {
    Node headers = *field.node();
    headers.entries.clear();
    try {
        const TextTable table =
            load_text_table(field.context().files, field["file"].file_path(), read_table_options(field));
        for (const auto month : month_names) {
            headers.entries.push_back(
                {std::string(month), headers.line,
                 scalar_at(headers, table.find_column(month) ? month : month.substr(0, 3))});
        }
    } catch (const InputError&) {
        // Reading the table proper reports it.
    }
    return with_defaults(*field.node(), headers);
}

std::vector<QuantileTable> from_duration_curves(const Field& given, const std::vector<double>& weights) {
    const Field field =
        given["file"] ? Field(with_month_headers(given), given.path(), given.context()) : given;
    std::vector<Key> columns = expanded(duration_curve_columns);
    for (std::size_t month = 0; month < month_count; ++month) {
        columns[month + 1].need = weights[month] > 0 ? Need::required : Need::optional;
    }
    const auto table = read_table(field, columns, 2);
    std::vector<QuantileTable> months;
    for (std::size_t month = 0; table && month < month_count; ++month) {
        if (!(weights[month] > 0)) {
            continue;
        }
        QuantileTable curve{weights[month], (*table)[0], (*table)[month + 1]};
        std::ranges::for_each(curve.probabilities, [](double& each) { each = 1 - each; });
        if (curve.probabilities.front() > curve.probabilities.back()) {
            std::ranges::reverse(curve.probabilities);
            std::ranges::reverse(curve.values);
        }
        if (!std::ranges::is_sorted(curve.probabilities) || !std::ranges::is_sorted(curve.values)) {
            field[month_names[month]].error(
                "must not rise with the exceedance probability, whose rows must be in order");
        }
        months.push_back(std::move(curve));
    }
    return months;
}

std::vector<QuantileTable> from_daily_record(const Field& field, const std::vector<double>& weights) {
    const Field file = field["record"];
    if (file.file_path().empty()) {
        return {};
    }

    std::array<std::vector<double>, month_count> levels;
    try {
        RecordFormat format = read_record_format(field);
        format.quantity = Quantity::length;
        const DatedValues daily = load_dated_values(field.context().files, file.file_path(), format);
        const auto agreed = agreed_unit(field["unit"], Quantity::length, daily.unit, file.file_path());
        const double unit = agreed ? *agreed : field["unit"].unit_or_usual(Quantity::length);
        field.context().files.note(file.file_path(),
                                   "It is read as daily levels, in " + unit_words(Quantity::length, unit));
        for (const auto& warning : daily.warnings) {
            file.warn(codes.input_assumed, "names a file in which " + warning);
        }
        for (std::size_t i = 0; i < daily.values.size(); ++i) {
            if (const Date& date = daily.dates[i]; date.month > 0 && !std::isnan(daily.values[i])) {
                levels[static_cast<std::size_t>(Calendar(date.year).gregorian_month(date) - 1)].push_back(
                    unit * daily.values[i]);
            }
        }
    } catch (const InputError& failure) {
        file.report(failure);
        return {};
    }
    std::vector<QuantileTable> months;
    for (std::size_t month = 0; month < month_count; ++month) {
        if (weights[month] > 0 && levels[month].size() < fewest_days) {
            file.error(fmt::format("has only {} in month {}, when floods can come",
                                   counted(levels[month].size(), "level"), month + 1));
        } else if (weights[month] > 0) {
            std::ranges::sort(levels[month]);
            QuantileTable& curve = months.emplace_back(QuantileTable{weights[month], {}, {}});
            for (int i = 0; i <= 500; ++i) {
                curve.probabilities.push_back(i / 500.0);
                curve.values.push_back(percentile(levels[month], i / 500.0));
            }
        }
    }
    return months;
}

}  // namespace

constexpr Key initial_level_keys = keys_of(starting_pool_keys);

std::optional<RandomInput> read_initial_level(const Field& site, const std::optional<UncertainCurve>& flood) {
    const Field field = site["initial_level"];
    if (field.count_of({"by_month", "record"}) == 0) {
        if (site["season"]) {
            read_season(site["season"]);
            site["season"].warn(codes.input_unused,
                                "has no effect, because initial_level is the same in every month");
        }
        return read_random_input(field, Quantity::length);
    }
    const ErrorWatch watch(field);
    field.has_only(field["by_month"] ? Keys(by_month_keys) : daily_level_keys);
    if (!site["season"] && site["flood"] && !flood) {
        return std::nullopt;
    }
    const auto weights =
        site["season"] ? read_season(site["season"]) : season_of_record(site["season"], flood);
    const auto months = field["by_month"] ? from_duration_curves(field["by_month"], weights)
                                          : from_daily_record(field, weights);
    return watch.clean() ? std::optional(RandomInput{"by_month", mixture_of_tables(months)}) : std::nullopt;
}

}  // namespace freeboard::inline sites
