#pragma once

#include <cstddef>
#include <vector>

#include "floods/frequency/fitted_curve.hpp"

namespace freeboard::inline floods {

/// Simulates records of so many years from a curve, and fits each as its own record was. The curves are in
/// the record's unit. Throws NumericalError if too few records can be fitted.
std::vector<Distribution> refitted_curves(const FittedCurve::Origin& origin, std::size_t years);

}  // namespace freeboard::inline floods
