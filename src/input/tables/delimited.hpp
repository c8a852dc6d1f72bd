// Splits CSV and its relatives into rows of cells.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "input/tables/text_table.hpp"

namespace freeboard::inline input {

struct DelimitedText {
    /// ',', ';', '\t' or '|', or ' ' for runs of blanks.
    char delimiter = ',';
    /// A blank row has no cells, and no row ends in empty ones. Comment lines are left out.
    std::vector<TextTable::Row> rows;
    /// The comment lines at the top.
    std::string comments;
};

/// Throws InputError if the text has too many cells, before any memory is spent on them.
void check_text_size(std::string_view text, const std::string& path);

/// Finds the delimiter and splits the text, with RFC 4180's quoting.
DelimitedText split_delimited(std::string_view text, const std::string& path);

}  // namespace freeboard::inline input
