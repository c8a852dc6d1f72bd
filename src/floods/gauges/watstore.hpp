// Reads USGS peaks from WATSTORE cards, the fixed columns that PeakFQ takes.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/text.hpp"
#include "floods/frequency/record.hpp"

namespace freeboard::inline floods {

/// Columns count from 1, as in the format's description.
inline std::string_view card_field(std::string_view card, std::size_t first, std::size_t last) {
    return card.size() < first ? "" : trim(card.substr(first - 1, last - first + 1));
}

/// Nothing if the text has no peak cards. Throws InputError.
std::optional<Record> watstore_peaks_in(const Names& lines, const std::string& path, const std::string& site);

}  // namespace freeboard::inline floods
