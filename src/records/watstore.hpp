// Reads USGS peaks from WATSTORE cards, the fixed columns that PeakFQ takes.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "frequency/record.hpp"

namespace freeboard {

/// Nothing if the text has no peak cards. Throws InputError.
std::optional<Record> watstore_peaks_in(std::string_view text, const std::string& path);

}  // namespace freeboard
