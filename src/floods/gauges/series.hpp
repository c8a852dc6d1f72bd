// The plain form that each agency's reader gives its file.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "floods/gauges/record_format.hpp"

namespace freeboard::inline floods {

/// One station's values of one quantity, as a table with the columns "date" or "year", and "value (UNIT)".
struct Series {
    std::string layout;
    TextTable table;
    std::vector<std::string> warnings = {};
    bool has_daily_maxima = false;
};

/// Each row has a date and a value, and perhaps a kind. Throws InputError if there is no value.
TextTable series_table(std::vector<TextTable::Row> rows, const std::string& unit, const std::string& path,
                       const std::string& time_header = "date");

/// Such rows from two columns of a table.
std::vector<TextTable::Row> series_rows(const TextTable& table, std::size_t time, std::size_t value);

/// Whether the user wants levels, and not flows, of a file that may hold both. Throws InputError if the
/// column that they name is neither.
bool wants_levels(const RecordFormat& format, const std::string& path);

/// For a file of one quantity. Throws InputError if the user has asked for the other.
void check_choice(const RecordFormat& format, const std::string& unit, const std::string& path);

}  // namespace freeboard::inline floods
