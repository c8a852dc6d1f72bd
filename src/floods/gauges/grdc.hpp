// Reads a station's daily file from the Global Runoff Data Centre.
#pragma once

#include <optional>

#include "floods/gauges/series.hpp"

namespace freeboard::inline floods {

/// Nothing if the file is not one. Throws InputError.
std::optional<Series> grdc_series_in(const Names& lines, const std::string& path, const RecordFormat& format);

}  // namespace freeboard::inline floods
