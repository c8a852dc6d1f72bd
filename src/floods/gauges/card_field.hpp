// The fixed columns of a WATSTORE card.
#pragma once

#include <string_view>

#include "core/text.hpp"

namespace freeboard::inline floods {

/// Columns count from 1, as in the format's description.
inline std::string_view card_field(std::string_view card, std::size_t first, std::size_t last) {
    return card.size() < first ? "" : trim(card.substr(first - 1, last - first + 1));
}

}  // namespace freeboard::inline floods
