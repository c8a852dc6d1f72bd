#include "floods/regional/station_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "input/tables/columns.hpp"
#include "input/tables/stated_unit.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline floods {
namespace {

/// A header in which `Area (km2)` and `area_km2` are the same.
std::string plain_header(std::string header) {
    std::ranges::replace_if(
        header, [](char letter) { return std::string_view("()[],").find(letter) != std::string_view::npos; },
        ' ');
    return header_key(header);
}

/// Nothing if what follows the column's name is more than a unit, as in `q100_upper_cfs` or `Q100 (upper,
/// cfs)`.
std::optional<MeasuredColumn> measured(const TextTable& table, std::size_t index, std::string_view after_name,
                                       const UnitOption& option) {
    const std::string& header = table.header()[index];
    const auto bracket = header.find_first_of("([");
    const bool only_brackets_follow =
        bracket != std::string::npos &&
        plain_header(header.substr(0, bracket)).size() + after_name.size() == plain_header(header).size();
    if (only_brackets_follow &&
        !has_word(header.substr(bracket), {"lower", "upper", "ci", "se", "sd", "error", "variance"})) {
        const auto stated = known_unit(table, index, option.quantity);
        return stated ? std::optional(MeasuredColumn{index, stated->size}) : std::nullopt;
    }
    if (!after_name.empty()) {
        const auto unit =
            after_name.starts_with('_') ? find_unit(option.quantity, after_name.substr(1)) : std::nullopt;
        return unit ? std::optional(MeasuredColumn{index, unit->size}) : std::nullopt;
    }
    if (option.unit.empty()) {
        throw InputError(
            table.path(), table.header_line(),
            fmt::format("column \"{}\" names no unit; end its header with one ({}), or give {}",
                        table.header()[index], join(unit_names(option.quantity)), option.option));
    }
    const auto unit = find_unit(option.quantity, option.unit);
    if (!unit) {
        throw InputError(fmt::format("{} cannot be \"{}\"; {}", option.option, option.unit,
                                     suggest(option.unit, unit_names(option.quantity))));
    }
    return MeasuredColumn{index, unit->size};
}

[[noreturn]] void reject_pair(const TextTable& table, std::size_t first, std::size_t second) {
    throw InputError(table.path(), table.header_line(),
                     fmt::format("columns \"{}\" and \"{}\" give the same thing; keep one",
                                 table.header()[first], table.header()[second]));
}

std::vector<double> read_degrees(const TextTable& table, const Names& names, double most) {
    const auto found = any_column(table, names);
    auto degrees = table.complete_numbers(found ? *found : table.column(names.front()));
    for (std::size_t row = 0; row < degrees.size(); ++row) {
        if (std::abs(degrees[row]) > most) {
            reject_row(table, row,
                       fmt::format("the {0} must be from -{1} to {1} degrees, but is {2}", names.front(),
                                   most, degrees[row]));
        }
    }
    return degrees;
}

/// By return period.
std::map<double, MeasuredColumn> quantile_columns(const TextTable& table, char letter,
                                                  std::string_view suffix, const UnitOption& unit) {
    std::map<double, MeasuredColumn> columns;
    for (std::size_t i = 0; i < table.header().size(); ++i) {
        const std::string header = plain_header(table.header()[i]);
        if (!header.starts_with(letter)) {
            continue;
        }
        std::string_view rest = std::string_view(header).substr(1);
        const double years = take_number(rest).value_or(0);
        if (years <= 1 || !rest.starts_with(suffix)) {
            continue;
        }
        const auto column = measured(table, i, rest.substr(suffix.size()), unit);
        if (column && !columns.emplace(years, *column).second) {
            reject_pair(table, columns.at(years).index, i);
        }
    }
    return columns;
}

}  // namespace

void reject_row(const TextTable& table, std::size_t row, const std::string& cause) {
    throw InputError(table.path(), table.rows()[row].line, cause);
}

std::optional<MeasuredColumn> find_measured(const TextTable& table, const Names& names,
                                            const UnitOption& unit) {
    std::optional<MeasuredColumn> found;
    for (std::size_t i = 0; i < table.header().size(); ++i) {
        const std::string header = plain_header(table.header()[i]);
        const auto name =
            std::ranges::find_if(names, [&](std::string_view each) { return header.starts_with(each); });
        if (name == names.end()) {
            continue;
        }
        if (const auto column = measured(table, i, std::string_view(header).substr(name->size()), unit)) {
            if (found) {
                reject_pair(table, found->index, i);
            }
            found = column;
        }
    }
    return found;
}

std::vector<Place> read_places(const TextTable& table) {
    const auto latitudes = read_degrees(table, {"latitude", "lat"}, 90);
    const auto longitudes = read_degrees(table, {"longitude", "lon", "long"}, 180);
    std::vector<Place> places;
    for (std::size_t row = 0; row < latitudes.size(); ++row) {
        places.push_back({latitudes[row], longitudes[row]});
    }
    return places;
}

std::vector<std::optional<Curve>> read_quantiles(const TextTable& table, char letter, std::string_view suffix,
                                                 const UnitOption& unit) {
    const std::size_t count = table.rows().size();
    std::vector<std::vector<double>> deviates(count);
    std::vector<std::vector<double>> logs(count);
    for (const auto& [years, column] : quantile_columns(table, letter, suffix, unit)) {
        const auto values = table.numbers(column.index);
        for (std::size_t row = 0; row < count; ++row) {
            if (std::isnan(values[row])) {
                continue;
            }
            const double log = std::log(values[row] * column.unit);
            if (values[row] <= 0 || (!logs[row].empty() && log <= logs[row].back())) {
                reject_row(table, row,
                           fmt::format("column \"{}\" must be above 0 and above the values of shorter return "
                                       "periods, but is {}; leave it blank if it is unknown",
                                       table.header()[column.index], values[row]));
            }
            deviates[row].push_back(-normal_quantile(1 / years));
            logs[row].push_back(log);
        }
    }
    std::vector<std::optional<Curve>> curves(count);
    for (std::size_t row = 0; row < count; ++row) {
        if (logs[row].size() >= 2) {
            curves[row] = Curve(deviates[row], logs[row]);
        }
    }
    return curves;
}

}  // namespace freeboard::inline floods
