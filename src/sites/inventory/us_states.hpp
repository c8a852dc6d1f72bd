// Lets a filter name a US state either way, since inventories differ in which they use.
#pragma once

#include <string>
#include <string_view>

namespace freeboard::inline sites {

/// In lower case: the postal code of a US state, from its name or its code; and any other text as it is.
std::string state_key(std::string_view state);

}  // namespace freeboard::inline sites
