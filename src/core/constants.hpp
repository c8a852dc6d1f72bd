#pragma once

#include <limits>

namespace freeboard::inline core {

/// A number that is absent from a result, or that could not be read.
inline constexpr double missing = std::numeric_limits<double>::quiet_NaN();
inline constexpr double infinity = std::numeric_limits<double>::infinity();

inline constexpr double gravity = 9.80665;
inline constexpr double seconds_per_hour = 3600;

}  // namespace freeboard::inline core
