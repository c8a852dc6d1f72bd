// Finds a table's header among the titles and the data of a file.
#pragma once

#include <span>
#include <vector>

#include "input/tables/text_table.hpp"

namespace freeboard::inline input {

bool is_blank(const TextTable::Row& row);

/// A repeated header, a line such as `-----`, or a USGS table's line of formats such as `5s 15s 20d`.
bool is_decoration(const TextTable::Row& row, const TextTable::Row& header);

/// Whether all that a row holds is to the right of a table of this width, past an empty column.
bool is_beside(const TextTable::Row& row, std::size_t width);

/// A figure that was worked out beside the header, past an empty column, would make it a row of data.
void cut_figures_beside_header(std::vector<TextTable::Row>& rows);

/// The header's rows. It may go on below its first, with the rest of its names or with their units. It is
/// empty, and at the start, if there is no header.
std::span<const TextTable::Row> find_header(const std::vector<TextTable::Row>& rows);

TextTable::Row joined_header(std::span<const TextTable::Row> rows);

}  // namespace freeboard::inline input
