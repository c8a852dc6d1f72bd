// The chance that the water passes a levee's top, by each reliability method.
#pragma once

#include "sites/levee/levee.hpp"
#include "sites/method_settings.hpp"

namespace freeboard::inline analyses {

/// A work item for each method.
AnalysisPointer make_levee_reliability(Levee levee, NamedInput flow, MethodSettings settings);

}  // namespace freeboard::inline analyses
