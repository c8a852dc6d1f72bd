#pragma once

#include "core/numerics.hpp"
#include "freeboard/stats/distribution.hpp"

namespace freeboard::inline math {

/// P(load > capacity) for independent ones: the integral of the load's exceedance over the capacity's law.
double chance_above(const Distribution& load, const Distribution& capacity);

/// E[max(load - capacity, 0)]. The load needs a finite mean.
double expected_excess(const Distribution& load, const Distribution& capacity);

/// The integral of f over the part of a distribution between two values, which may be infinite.
/// `kinks` are values near which f changes abruptly.
double partial_expectation(const Distribution& distribution, const Function& f, double low, double high,
                           const std::vector<double>& kinks = {});

}  // namespace freeboard::inline math
