#pragma once

#include <string_view>

namespace freeboard::inline core {

/// A digest of the sources, which tells apart two programs that claim the same version.
std::string_view build_id();

}  // namespace freeboard::inline core
