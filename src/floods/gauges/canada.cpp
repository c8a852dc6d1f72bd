#include "floods/gauges/canada.hpp"

#include "input/tables/cell_number.hpp"
#include "input/tables/columns.hpp"

#include <algorithm>

namespace freeboard::inline floods {

namespace {

/// The Survey numbers its parameters, and a table of the user's own names them.
std::optional<std::size_t> parameter_column(const TextTable& table) {
    const auto column = table.find_column("param");
    return column && table.find_column("id") && table.is_numeric(*column) ? column : std::nullopt;
}

}  // namespace

std::optional<Series> canadian_series_in(const TextTable& table, const RecordFormat& format) {
    const auto parameter = parameter_column(table);
    if (!parameter) {
        return std::nullopt;
    }
    const bool levels = wants_levels(format, table.path());
    // The Data Explorer heads the values with their quantity.
    const auto value = any_column(table, {"value", "max", levels ? "level" : "flow", "flow", "level"});
    const auto date = table.find_column("date");
    const auto time = date ? date : table.find_column("year");
    if (!value || !time || (!date && !table.find_column("max"))) {
        throw InputError(
            table.path(), table.header_line(),
            "of Environment Canada's layouts, download the daily Date-Data one or the yearly extremes");
    }
    const TextTable rows = table.without([&](const TextTable::Row& row) {
        return cell_number(row.cells[*parameter], '.') != (levels ? 2 : 1);
    });
    if (rows.rows().empty()) {
        throw InputError(table.path(), 0,
                         levels ? "has no water levels (PARAM 2)"
                                : "has no flows (PARAM 1); for its levels, set column (--column) to level");
    }
    Series series{levels ? "water levels from Environment Canada" : "flows from Environment Canada",
                  series_table(series_rows(rows, *time, *value), levels ? "m" : "m3/s", table.path(),
                               date ? "date" : "year")};
    if (!date && std::ranges::none_of(table.header(), [](const std::string& header) {
            return has_word(header, {"hh", "time", "timezone"});
        })) {
        series.has_daily_maxima = true;
        series.warnings.emplace_back(
            "these yearly extremes have no times of day, so they may be daily means, which understate the "
            "peak");
    }
    return series;
}

TextTable without_canadian_notes(TextTable table) {
    if (!parameter_column(table)) {
        return table;
    }
    // Every row of data has a number, if only its parameter's.
    return std::move(table).without([](const TextTable::Row& row) { return !row.has_number(); });
}

}  // namespace freeboard::inline floods
