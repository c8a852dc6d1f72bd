// Reads USGS peaks from WATSTORE cards, the fixed columns that PeakFQ takes.
#pragma once

#include <optional>
#include <string>

#include "core/text.hpp"
#include "floods/frequency/record.hpp"

namespace freeboard::inline floods {

/// Nothing if the text has no peak cards. Throws InputError.
std::optional<Record> watstore_peaks_in(const Names& lines, const std::string& path, const std::string& site);

}  // namespace freeboard::inline floods
