// Reads USGS peaks from an RDB table, as downloaded, or as a spreadsheet or dataretrieval has saved it.
#pragma once

#include <optional>

#include "frequency/record.hpp"
#include "tables/dates.hpp"

namespace freeboard {

/// The line after the header gives the columns' widths and types, as in `5s 15s 10d`.
bool is_rdb_heading(const TextTable::Row& row);

/// The table is one station's. Nothing if it holds no USGS peaks. Throws InputError.
std::optional<Record> usgs_peaks_in(const TextTable& table, DateOrder order);

}  // namespace freeboard
