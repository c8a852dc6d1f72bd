#pragma once

#include <functional>
#include <vector>

#include "floods/frequency/fitted_curve.hpp"

namespace freeboard::inline floods {

/// Simulates records like the curve's own, and fits each as that was. The curves are in the record's unit.
/// Throws NumericalError if too few records can be fitted.
std::vector<Distribution> refitted_curves(const FittedCurve::Origin& origin);

/// Those curves, once `in_si` has converted them, with the heaviest few replaced by many of smaller weight
/// from tilted records. A rare flood's mean probability then has little noise.
Ensemble with_sampled_tail(const Ensemble& plain, const FittedCurve::Origin& origin,
                           const std::function<Distribution(const Distribution&)>& in_si);

}  // namespace freeboard::inline floods
