// Reads the CSV of the Australian Bureau of Meteorology's Water Data Online.
#pragma once

#include <optional>

#include "floods/gauges/series.hpp"

namespace freeboard::inline floods {

/// Nothing if the file is not one. Throws InputError.
std::optional<Series> bom_series_in(const Names& lines, const std::string& path, const RecordFormat& format);

}  // namespace freeboard::inline floods
