// The analysis `annual` of a dam that is joined to other places on a river.
#pragma once

#include "analyses/annual/annual.hpp"

namespace freeboard::inline analyses {

/// For a dam whose level depends on dams above it, or whose failure harms places below it.
void run_river_annual(const AnnualInputs& inputs, Results& results);

}  // namespace freeboard::inline analyses
