#pragma once

#include <span>

namespace freeboard {

/// Functions of many values at once, in place. They agree with the scalar ones to about 1e-15, and give the
/// same bits for a value wherever it stands.
void take_logs(std::span<double> values);
void take_normal_quantiles(std::span<double> probabilities);

}  // namespace freeboard
