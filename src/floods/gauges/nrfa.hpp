// Reads the UK National River Flow Archive's yearly maxima (.AM) and its daily flows (.csv).
#pragma once

#include <optional>

#include "floods/gauges/series.hpp"

namespace freeboard::inline floods {

/// Nothing if the file is not one. Throws InputError.
std::optional<Series> nrfa_series_in(const Names& lines, const std::string& path, const RecordFormat& format);

}  // namespace freeboard::inline floods
