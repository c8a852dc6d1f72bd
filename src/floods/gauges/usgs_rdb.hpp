// Reads USGS peaks from an RDB table, as downloaded, or as a spreadsheet or dataretrieval has saved it.
#pragma once

#include <optional>

#include "floods/frequency/record.hpp"
#include "input/tables/dates.hpp"

namespace freeboard::inline floods {

/// The table is one station's. Nothing if it holds no USGS peaks. Throws InputError.
std::optional<Record> usgs_peaks_in(const TextTable& table, DateOrder order);

}  // namespace freeboard::inline floods
