// Reads the daily values and the yearly peaks of Environment Canada's Water Survey.
#pragma once

#include <optional>

#include "floods/gauges/series.hpp"

namespace freeboard::inline floods {

/// Nothing if the file is not one. Throws InputError.
std::optional<Series> canadian_series_in(const TextTable& table, const RecordFormat& format);

/// The table without the disclaimer that follows the data. Any other table stays as it is.
TextTable without_canadian_notes(TextTable table);

}  // namespace freeboard::inline floods
