// Reads the CSV of the Australian Bureau of Meteorology's Water Data Online.
#pragma once

#include <optional>

#include "records/series.hpp"

namespace freeboard {

/// Nothing if the file is not one. Throws InputError.
std::optional<Series> bom_series_in(const Names& lines, const std::string& path, const RecordFormat& format);

}  // namespace freeboard
