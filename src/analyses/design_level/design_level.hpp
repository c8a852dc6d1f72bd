// The height of levee that holds a flood with a chosen reliability.
#pragma once

#include <vector>

#include "sites/levee/levee_under_flood.hpp"

namespace freeboard::inline analyses {

/// A work item for each return period.
AnalysisPointer make_design_level(LeveeUnderFlood site, std::vector<double> return_periods,
                                  std::vector<double> reliabilities, bool with_sensitivity);

}  // namespace freeboard::inline analyses
