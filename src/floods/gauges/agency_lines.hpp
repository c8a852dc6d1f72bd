// Reads the lines of an agency's file that describes its station above its data, and so is no table.
#pragma once

#include <string>
#include <string_view>

#include "input/tables/text_table.hpp"

namespace freeboard::inline floods {

/// A line's plain cells, at least one. A spreadsheet may have saved the file again, so the first comma,
/// semicolon or tab is the delimiter, and quotes are understood.
TextTable::Row cells_of(const Names& lines, std::size_t index);

/// False for a blank line or a comment. Throws InputError if more than `width` cells are filled, as when a
/// comma stands inside a number.
bool holds_data(const TextTable::Row& row, std::size_t width, const std::string& path);

/// What follows a label of one or more cells, such as "station,id", on the line that starts with it; empty if
/// none does. The label is in lower case. Throws InputError if two lines do, as in files that were joined.
std::string after_label(const Names& lines, std::string_view label, const std::string& path);

/// A sheet as lines with tabs, for such a file that was saved as a workbook.
std::string sheet_text(const std::vector<TextTable::Row>& rows);

[[noreturn]] void refuse_second_series(const std::string& path, int line);

}  // namespace freeboard::inline floods
