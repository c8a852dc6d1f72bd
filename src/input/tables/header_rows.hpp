// Finds a table's header among the titles and the data of a file.
#pragma once

#include <span>
#include <vector>

#include "input/tables/text_table.hpp"

namespace freeboard::inline input {

bool is_blank(const TextTable::Row& row);

/// A repeated header, or a line such as `-----`.
bool is_decoration(const TextTable::Row& row, const TextTable::Row& header);

/// The header's rows. It may go on below its first, with the rest of its names or with their units. It is
/// empty, and at the start, if there is no header.
std::span<const TextTable::Row> find_header(const std::vector<TextTable::Row>& rows);

TextTable::Row joined_header(std::span<const TextTable::Row> rows);

}  // namespace freeboard::inline input
