#include "loads/read_record.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fields/read_table.hpp"

namespace freeboard {
namespace {

constexpr double seconds_per_day = 86400;

std::optional<int> small_number(const Field& field, int least, int most) {
    const auto value =
        field.whole_number(static_cast<std::uint64_t>(least), static_cast<std::uint64_t>(most));
    return value ? std::optional(static_cast<int>(*value)) : std::nullopt;
}

/// A value in the record's own unit, unless it carries another.
std::optional<double> record_value(const Field& field, const RecordUse& use, double unit) {
    if (!use.quantity || (field.is_scalar() && parse_number(field.node()->text))) {
        return field.optional_number(Quantity::number, Range::positive);
    }
    const auto value = field.optional_number(*use.quantity, Range::positive);
    return value ? std::optional(*value / unit) : std::nullopt;
}

void read_low_outliers(const Field& field, const RecordUse& use, FitOptions& options) {
    std::string_view text = field.is_scalar() ? trim(field.node()->text) : "";
    if (take_number(text)) {
        options.low_outliers = LowOutlierTest::fixed;
        options.low_threshold = record_value(field, use, options.unit).value_or(0);
    } else if (const std::string test = field.choice({"none", "grubbs-beck", "mgbt"}); !test.empty()) {
        const auto named_test = test == "mgbt" ? LowOutlierTest::mgbt : LowOutlierTest::grubbs_beck;
        options.low_outliers = test == "none" ? LowOutlierTest::none : named_test;
    }
}

FitOptions read_fit_options(const Field& field, const RecordUse& use, double unit) {
    FitOptions options;
    options.unit = unit;
    options.stream = use.stream;
    Names choices = fit_family_names();
    choices.insert(choices.begin(), {"auto", "all"});
    options.distribution = field["distribution"] ? field["distribution"].choice(choices) : "auto";
    options.method = read_fit_method(field["method"]);
    options.pmf = record_value(field["pmf"], use, unit);
    options.replicate_count = read_replicate_count(field["bootstrap"]);
    read_low_outliers(field["low_outliers"], use, options);
    if (field["regional_skew"] || field["regional_skew_mse"] || field["station_skew_mse"]) {
        options.regional_skew = {
            field.required("regional_skew").number(Quantity::number),
            field.required("regional_skew_mse").number(Quantity::number, Range::non_negative),
            field["station_skew_mse"].optional_number(Quantity::number, Range::positive)};
        if (std::abs(options.regional_skew->skew) > 3) {
            field["regional_skew"].error("must be from -3 to 3");
        }
    }
    return options;
}

double record_unit(const Field& options, const Record& record, const RecordUse& use) {
    if (!use.quantity) {
        return 1;
    }
    const Field key = options["unit"];
    const auto agreed = agreed_unit(key, *use.quantity, unit_of(record), record.path);
    const double unit = agreed ? *agreed : key.unit_or_usual(*use.quantity);
    if (!record.path.empty()) {
        const auto left_out = record.years_without_value.size() + static_cast<std::size_t>(std::ranges::count(
                                                                      record.peaks, true, &Peak::excluded));
        options.context().files.note(
            record.path,
            fmt::format("It is read as {}, in {}. It has {}, of which {} left out or without a value",
                        record.layout, unit_words(*use.quantity, unit),
                        counted(record.peaks.size() + record.years_without_value.size(), "year"),
                        left_out == 1 ? "1 is" : fmt::format("{} are", left_out)));
    }
    return unit;
}

void exclude_years(const Field& field, Record& record) {
    for (const Field& item : field.items()) {
        const auto year = small_number(item, 0, 9999);
        const auto peak = std::ranges::find(record.peaks, year, &Peak::year);
        if (year && peak != record.peaks.end()) {
            peak->excluded = true;
        } else if (year) {
            item.error(fmt::format("is {}, but the record has no peak in that year", *year));
        }
    }
}

/// An n-day mean that is routed as a peak, or the reverse, would be a plausible wrong flood.
void check_duration(const Field& options, const Record& record, const RecordFormat& format,
                    const RecordUse& use) {
    if (!record.is_daily) {
        if (options["days"]) {
            options["days"].error("is for a daily series, and this record has one value a year");
        }
    } else if (use.duration && *use.duration != format.days.value_or(1) * seconds_per_day) {
        options.error("takes means over whole days, which must be as long as flood.duration");
    } else if (!use.duration && use.quantity == Quantity::flow) {
        options.warn(codes.flood_is_a_mean,
                     "is a daily series, whose means understate the peak; for a dam, give flood.duration");
    }
}

}  // namespace

const Names& record_option_keys() {
    static const Names keys =
        with_table_keys({"column", "site", "distribution", "method", "low_outliers", "thresholds",
                         "regional_skew", "regional_skew_mse", "station_skew_mse", "pmf", "exclude_years",
                         "days", "water_year_start", "max_missing_days", "date_order", "bootstrap"});
    return keys;
}

std::optional<FitMethod> read_fit_method(const Field& field) {
    const Names& names = fit_method_names();
    const auto found = std::ranges::find(names, field.choice(names));
    return found == names.end() ? std::nullopt : std::optional(static_cast<FitMethod>(found - names.begin()));
}

std::optional<std::size_t> read_replicate_count(const Field& field) {
    return field.whole_number(50, 1'000'000);
}

RecordFormat read_record_format(const Field& options) {
    const std::string order = options["date_order"].choice({"dmy", "mdy"});
    const DateOrder stated_order = order == "dmy" ? DateOrder::day_first : DateOrder::month_first;
    return {options["column"].text(),
            order.empty() ? DateOrder::unknown : stated_order,
            small_number(options["water_year_start"], 1, 12),
            small_number(options["days"], 1, 365),
            small_number(options["max_missing_days"], 0, 365).value_or(0),
            read_table_options(options),
            false,
            options["site"].text()};
}

std::optional<RecordAnalysis> read_record(const Field& file, const Field& options, const RecordUse& use) {
    const ErrorWatch watch(file);
    RecordFormat format = read_record_format(options);
    format.quantity = use.quantity;
    if (!format.days && use.duration) {
        format.days = static_cast<int>(std::clamp(*use.duration / seconds_per_day, 1.0, 365.0));
    }
    Record record;
    const auto attempt = [&](const Field& field, const auto& load) {
        try {
            if (const std::string path = field.file_path(); !path.empty()) {
                load(path);
            }
        } catch (const InputError& failure) {
            field.report(failure);
        }
    };
    attempt(file, [&](const std::string& path) { record = load_record(file.context().files, path, format); });
    if (!record.path.empty()) {
        exclude_years(options["exclude_years"], record);
        check_duration(options, record, format, use);
    }
    const double unit = record_unit(options, record, use);
    attempt(options["thresholds"], [&](const std::string& path) {
        record.thresholds =
            load_thresholds(file.context().files, path,
                            {"", format.table.encoding, format.table.decimal_mark}, use.quantity, unit);
    });
    const FitOptions fit_options = read_fit_options(options, use, unit);

    std::optional<RecordAnalysis> analysis;
    if (watch.clean()) {
        attempt(file, [&](const std::string& /*path*/) { analysis = analyse_record(record, fit_options); });
    }
    return analysis;
}

}  // namespace freeboard
