#include "floods/gauges/series.hpp"

#include <fmt/core.h>
#include <algorithm>

namespace freeboard::inline floods {

TextTable series_table(std::vector<TextTable::Row> rows, const std::string& unit, const std::string& path,
                       const std::string& time_header) {
    const int line = rows.empty() ? 1 : std::max(rows.front().line - 1, 1);
    TextTable::Row header{line, {time_header, unit.empty() ? "value" : "value (" + unit + ")"}};
    if (!rows.empty() && rows.front().cells.size() > 2) {
        header.cells.emplace_back("kind");
    }
    rows.insert(rows.begin(), std::move(header));
    return {std::move(rows), path, '\0', true};
}

std::vector<TextTable::Row> series_rows(const TextTable& table, std::size_t time, std::size_t value) {
    std::vector<TextTable::Row> rows;
    for (std::size_t i = 0; i < table.rows().size(); ++i) {
        const auto& row = table.rows()[i];
        const auto number = table.number(i, value);
        rows.push_back({row.line,
                        {row.cells[time], number ? fmt::format("{}", *number) : row.cells[value]},
                        {false, number.has_value()}});
    }
    return rows;
}

bool wants_levels(const RecordFormat& format, const std::string& path) {
    if (has_word(format.column, {"level", "stage", "height", "00065"})) {
        return true;
    }
    const bool names_flows = has_word(format.column, {"flow", "discharge", "00060"});
    if (!format.column.empty() && !format.column_is_for_tables && !names_flows &&
        !has_word(format.column, {"value", "max"})) {
        throw InputError(path, 0,
                         fmt::format("has no column \"{}\"; the choices are flow and level", format.column));
    }
    return !names_flows && format.quantity == Quantity::length;
}

void check_choice(const RecordFormat& format, const std::string& unit, const std::string& path) {
    if (format.column.empty() || format.column_is_for_tables || has_word(format.column, {"value"})) {
        return;
    }
    const bool levels = wants_levels(format, path);
    if (find_unit(levels ? Quantity::flow : Quantity::length, unit)) {
        throw InputError(path, 0,
                         fmt::format("has no {}: its values are in {}", levels ? "levels" : "flows", unit));
    }
}

}  // namespace freeboard::inline floods
