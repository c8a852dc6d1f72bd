#pragma once

#include <cstddef>
#include <functional>
#include <span>

namespace freeboard::inline math {

/// Fills in a series of chances that never rise, within about 1e-4 of each. It asks `exact` for a few, and
/// for every one near which the series is not smooth. The rest are interpolated in their logarithms.
void fill_falling_chances(const std::function<double(std::size_t)>& exact, std::span<double> chances);

}  // namespace freeboard::inline math
