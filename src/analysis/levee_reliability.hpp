#pragma once

#include "analysis/levee.hpp"
#include "analysis/method_settings.hpp"

namespace freeboard {

/// A work item for each method.
AnalysisPointer make_levee_reliability(Levee levee, NamedInput flow, MethodSettings settings);

}  // namespace freeboard
