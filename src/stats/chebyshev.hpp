#pragma once

#include <functional>
#include <span>

namespace freeboard {

/// Turns many arguments into the values of a costly but smooth function, within about `tolerance`. It uses a
/// Chebyshev series over their range. If no short series is so close, it calls `exact` for every one.
void take_smooth_values(const std::function<double(double)>& exact, double tolerance,
                        std::span<double> values);

}  // namespace freeboard
