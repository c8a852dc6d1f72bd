// Reads the cells of an Excel workbook.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "input/tables/text_table.hpp"

namespace freeboard::inline input {

bool is_workbook(std::string_view bytes);

/// A sheet of an .xlsx file, with its row numbers as lines and its dates in ISO form. `sheet` may be empty if
/// only one visible sheet has cells. Throws InputError.
std::vector<TextTable::Row> read_sheet(std::string_view bytes, const std::string& path,
                                       const std::string& sheet);

}  // namespace freeboard::inline input
