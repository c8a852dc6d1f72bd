// Reads one station's record from a plain table.
#pragma once

#include "floods/gauges/record_file.hpp"

namespace freeboard::inline floods {

/// All of these throw InputError.

/// Of yearly maxima, intervals or daily values.
Record tabulated_record(TextTable table, RecordFormat format);

DatedValues tabulated_values(TextTable table, RecordFormat format);

/// With no years or dates, each row is taken for a year's peak. This looks for signs that it is something
/// else. `record` was read from the table's column `values`.
void check_undated_record(const TextTable& table, std::size_t values, const Record& record);

}  // namespace freeboard::inline floods
