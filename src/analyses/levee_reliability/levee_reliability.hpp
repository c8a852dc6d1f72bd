// The chance that the water passes a levee's top, by each reliability method.
#pragma once

#include "levee/levee.hpp"
#include "site/method_settings.hpp"

namespace freeboard {

/// A work item for each method.
AnalysisPointer make_levee_reliability(Levee levee, NamedInput flow, MethodSettings settings);

}  // namespace freeboard
