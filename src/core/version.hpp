#pragma once

#include <string_view>

namespace freeboard::inline core {

/// The release, as MAJOR.MINOR.PATCH.
std::string_view version();

}  // namespace freeboard::inline core
