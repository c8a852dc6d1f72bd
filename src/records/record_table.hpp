// Reads one station's record from a plain table.
#pragma once

#include "records/record_file.hpp"

namespace freeboard {

/// All of these throw InputError.

/// Of yearly maxima, intervals or daily values.
Record tabulated_record(TextTable table, RecordFormat format);

DatedValues tabulated_values(TextTable table, RecordFormat format);

}  // namespace freeboard
