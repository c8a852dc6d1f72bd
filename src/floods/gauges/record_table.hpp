// Reads one station's record from a plain table.
#pragma once

#include "floods/gauges/record_file.hpp"

namespace freeboard::inline floods {

/// All of these throw InputError.

/// Of yearly maxima, intervals or daily values.
Record tabulated_record(TextTable table, RecordFormat format);

DatedValues tabulated_values(TextTable table, RecordFormat format);

}  // namespace freeboard::inline floods
