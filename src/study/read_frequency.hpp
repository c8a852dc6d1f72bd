#pragma once

#include <optional>

#include "stats/frequency_curve.hpp"
#include "study/field.hpp"

namespace freeboard {

/// A flood or a wind speed. Nothing if it is absent or wrong. `other_keys` are for the caller to read.
std::optional<UncertainCurve> read_frequency(const Field& field, Quantity quantity, Names other_keys = {});

/// Reports return periods that the curve cannot give, and warns of those that it gives doubtfully.
void check_return_periods(const Field& field, const UncertainCurve& curve,
                          const std::vector<double>& return_periods);

}  // namespace freeboard
