#pragma once

#include <string>
#include <vector>

#include "floods/frequency/estimators.hpp"

namespace freeboard::inline floods {

/// The likelihood is that of `sample`. The other measures compare the `gauged` peaks from `low_threshold` up.
GoodnessOfFit measure_fit(const Distribution& fitted, int parameter_count, const Sample& sample,
                          std::vector<double> gauged, double low_threshold);

/// "symmetric", "positive" or "negative", by whether the third moment is 1.96 standard errors from zero.
std::string screen_skew(const std::vector<double>& gauged);

/// Whether the family can have a skew of that kind.
bool screen_admits(const std::string& screen, const FitFamily& family);

}  // namespace freeboard::inline floods
