// Reads one station's record from a plain table.
#pragma once

#include "records/record_file.hpp"

namespace freeboard {

/// All of these throw InputError.

/// Of yearly maxima, intervals or daily values.
Record tabulated_record(const TextTable& table, RecordFormat format);

DatedValues tabulated_values(const TextTable& table, const RecordFormat& format);

std::vector<int> read_years(const TextTable& table, std::size_t column);

}  // namespace freeboard
