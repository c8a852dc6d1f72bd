#include "records/series.hpp"

#include <fmt/core.h>
#include <algorithm>

namespace freeboard {

TextTable series_table(std::vector<TextTable::Row> rows, const std::string& unit, const std::string& path,
                       const std::string& time_header) {
    const int line = rows.empty() ? 1 : std::max(rows.front().line - 1, 1);
    rows.insert(rows.begin(), {line, {time_header, unit.empty() ? "value" : "value (" + unit + ")"}});
    return {std::move(rows), path, '\0', true};
}

TextTable series_table(const TextTable& table, std::size_t time, std::size_t value, const std::string& unit,
                       const std::string& time_header) {
    std::vector<TextTable::Row> rows;
    for (std::size_t i = 0; i < table.rows().size(); ++i) {
        const auto& row = table.rows()[i];
        const auto number = table.number(i, value);
        rows.push_back({row.line,
                        {row.cells[time], number ? fmt::format("{}", *number) : row.cells[value]},
                        {false, number.has_value()}});
    }
    return series_table(std::move(rows), unit, table.path(), time_header);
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

std::string_view after_label(const Names& lines, std::string_view label) {
    const auto line =
        std::ranges::find_if(lines, [&](std::string_view each) { return each.starts_with(label); });
    return line == lines.end() ? "" : trim(line->substr(label.size()));
}

}  // namespace freeboard
