// Finds what each column of a record's table is.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "input/tables/text_table.hpp"

namespace freeboard::inline floods {

struct RecordColumns {
    std::optional<std::size_t> year, date, kind, lower, upper, value;
};

/// `chosen` names the column of values, or is empty. Throws InputError if that leaves a doubt.
RecordColumns find_record_columns(const TextTable& table, const std::string& chosen);

/// Throws InputError for a cell that is no year.
std::vector<int> read_years(const TextTable& table, std::size_t column);

}  // namespace freeboard::inline floods
