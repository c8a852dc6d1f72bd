// Reads USGS peaks from an RDB table, as downloaded or as a spreadsheet has saved it again.
#pragma once

#include <optional>

#include "frequency/record.hpp"
#include "tables/dates.hpp"

namespace freeboard {

/// Nothing if the table is not one. Throws InputError.
std::optional<Record> usgs_peaks_in(const TextTable& table, DateOrder order);

}  // namespace freeboard
