// Finds columns by their headers or their cells, and picks rows by a column.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "input/tables/text_table.hpp"

namespace freeboard::inline input {

/// The first of these columns that the table has.
std::optional<std::size_t> any_column(const TextTable& table, const Names& names);

/// Nothing unless exactly one header suits.
std::optional<std::size_t> only_column(const TextTable& table,
                                       const std::function<bool(std::string_view)>& suits);

/// Whether most of a column's first cells are written as dates. Plain numbers do not count.
bool holds_dates(const TextTable& table, std::size_t column);

/// The different cells of a column, in the order first seen.
std::vector<std::string> distinct_cells(const TextTable& table, std::size_t column);

TextTable rows_with(TextTable table, std::size_t column, const std::string& cell);

/// Ends the table with the last row that fills any of these columns, since a longer one may stand beside it.
TextTable without_empty_tail(TextTable table, const std::vector<std::size_t>& columns);

}  // namespace freeboard::inline input
