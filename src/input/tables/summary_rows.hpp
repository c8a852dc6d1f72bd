// The rows, such as Total and Mean, that people add to a table and that are not its data.
#pragma once

#include <string_view>

#include "input/tables/text_table.hpp"

namespace freeboard::inline input {

/// Whether a cell has a word such as "mean". So has "Max Meadows".
bool has_summary_word(std::string_view cell);

/// Whether it has no other kind of word, as "Grand total" and "Std. dev." have not.
bool is_summary_label(std::string_view cell);

/// Empty for a blank row.
std::string_view first_filled(const TextTable::Row& row);

/// Leaves out the rows whose label stands where the others have a number or a date. Throws InputError for
/// such a label among names, where "Maximum" may as well be a reservoir's highest pool.
TextTable without_summaries(TextTable table);

}  // namespace freeboard::inline input
