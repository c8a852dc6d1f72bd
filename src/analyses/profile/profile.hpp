// The water level at each section of a river.
#pragma once

#include <optional>
#include <vector>

#include "sites/analysis.hpp"
#include "sites/levee/levee.hpp"

namespace freeboard::inline analyses {

/// The water surface along a reach at the mean inputs, for each return period or else for `flow`.
AnalysisPointer make_profile(Levee levee, std::optional<UncertainCurve> flood,
                             std::vector<double> return_periods, double flow);

}  // namespace freeboard::inline analyses
