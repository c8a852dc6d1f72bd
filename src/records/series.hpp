// The plain form that each agency's reader gives its file.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "records/record_format.hpp"

namespace freeboard {

/// One station's values of one quantity, as a table with the columns "date" or "year", and "value (UNIT)".
struct Series {
    std::string layout;
    TextTable table;
    std::vector<std::string> warnings = {};
};

/// Each row has a date and a value. Throws InputError if there is no value.
TextTable series_table(std::vector<TextTable::Row> rows, const std::string& unit, const std::string& path,
                       const std::string& time_header = "date");

/// The same from two columns of a table.
TextTable series_table(const TextTable& table, std::size_t time, std::size_t value, const std::string& unit,
                       const std::string& time_header = "date");

/// Whether the user wants levels, and not flows, of a file that may hold both. Throws InputError if the
/// column that they name is neither.
bool wants_levels(const RecordFormat& format, const std::string& path);

/// What follows `label` on the first line that starts with it; empty if none does.
std::string_view after_label(const Names& lines, std::string_view label);

}  // namespace freeboard
