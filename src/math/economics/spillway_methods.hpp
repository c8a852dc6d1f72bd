#pragma once

#include "freeboard/stats/distribution.hpp"

namespace freeboard::inline math {

/// Stedinger and Grygier's damage from a flood: (M + L) / (1 + (L/M)·(capacity/flood)³), and none from a
/// negative one.
struct FloodDamage {
    /// M, the loss when the flood equals the capacity, and L, the most that a larger flood adds.
    double failure_loss = 0;
    double further_loss = 0;

    double operator()(double flood, double capacity) const;

    /// The mean damage of the floods between two non-exceedance probabilities.
    double expected(const Distribution& flood, double capacity, double low_probability = 0,
                    double high_probability = 1) const;
};

/// The design return period for a ratio of the failure loss to the cost of a PMF spillway. Past the curve's
/// top it continues the last segment, and below its bottom it holds the first value; both err on the safe
/// side.
double unit_curve_return_period(double ratio);
bool unit_curve_covers(double ratio);

}  // namespace freeboard::inline math
