#include "input/tables/columns.hpp"

#include <algorithm>
#include <set>

#include "input/tables/cell_number.hpp"
#include "input/tables/dates.hpp"

namespace freeboard::inline input {

std::vector<std::string> distinct_cells(const TextTable& table, std::size_t column) {
    std::set<std::string_view> seen;
    std::vector<std::string> cells;
    for (const auto& row : table.rows()) {
        if (seen.insert(row.cells[column]).second) {
            cells.push_back(row.cells[column]);
        }
    }
    return cells;
}

TextTable rows_with(TextTable table, std::size_t column, const std::string& cell) {
    return std::move(table).without([&](const TextTable::Row& row) { return row.cells[column] != cell; });
}

TextTable without_empty_tail(TextTable table, const std::vector<std::size_t>& columns) {
    const auto last =
        std::find_if(table.rows().rbegin(), table.rows().rend(), [&](const TextTable::Row& row) {
            return std::ranges::any_of(columns,
                                       [&](std::size_t column) { return !row.cells[column].empty(); });
        });
    if (last == table.rows().rend()) {
        return table;
    }
    const int last_line = last->line;
    return std::move(table).without([=](const TextTable::Row& row) { return row.line > last_line; });
}

std::optional<std::size_t> any_column(const TextTable& table, const Names& names) {
    for (const auto name : names) {
        if (const auto column = table.find_column(name)) {
            return column;
        }
    }
    return std::nullopt;
}

std::optional<std::size_t> only_column(const TextTable& table,
                                       const std::function<bool(std::string_view)>& suits) {
    const auto& header = table.header();
    if (std::ranges::count_if(header, suits) != 1) {
        return std::nullopt;
    }
    return static_cast<std::size_t>(std::ranges::find_if(header, suits) - header.begin());
}

bool holds_dates(const TextTable& table, std::size_t column) {
    const auto& rows = table.rows();
    const std::size_t looked_at = std::min<std::size_t>(rows.size(), 20);
    const auto dates =
        std::count_if(rows.begin(), rows.begin() + static_cast<long>(looked_at), [=](const auto& row) {
            const std::string& cell = row.cells[column];
            // A date with a two-digit year must be refused, and not passed over.
            const bool has_three_parts =
                std::ranges::any_of(std::string_view("/-."),
                                    [&](char mark) { return std::ranges::count(cell, mark) == 2; }) &&
                cell.size() <= 9 && cell.find_first_of("0123456789") == 0;
            return !is_cell_number(cell) && (has_three_parts || parse_date(cell).value_or(Date{}).month > 0);
        });
    return 2 * static_cast<std::size_t>(dates) > looked_at;
}

}  // namespace freeboard::inline input
