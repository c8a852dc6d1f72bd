#pragma once

namespace freeboard::inline math {

/// Accurate in the lower tail; use normal_cdf(-z) for the upper one.
double normal_cdf(double z);
double normal_log_density(double z);

/// Infinite at 0 and 1.
double normal_quantile(double probability);

}  // namespace freeboard::inline math
