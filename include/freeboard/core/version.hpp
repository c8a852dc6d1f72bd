#pragma once

#include <string_view>

namespace freeboard {

/// The release, as MAJOR.MINOR.PATCH.
std::string_view version();

}  // namespace freeboard
