// Turns what a USGS file says beyond its peaks into the options that would apply it.
// They are left to the user, since each is a judgement that can move a fit far.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "floods/frequency/record.hpp"

namespace freeboard::inline floods {

/// `since` is the year of the last flood that may have been larger.
std::string advice_on_highest_since(const Record& record, const Peak& peak, int since);

/// A sentence for each setting of a WATSTORE `I` card.
std::vector<std::string> advice_on_option_card(const Record& record, std::string_view card, int line);

}  // namespace freeboard::inline floods
