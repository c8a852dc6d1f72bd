// The chance that the water passes a levee's top, by each reliability method.
#pragma once

#include "sites/levee/levee.hpp"
#include "sites/method_settings.hpp"

namespace freeboard::inline analyses {

/// A work item for each method.
AnalysisPointer make_levee_reliability(Levee levee, NamedInput flow, MethodSettings settings);

/// Whether a method samples or integrates, and so can follow a level of failure that has jumps.
bool sees_every_failure(const std::string& method);

}  // namespace freeboard::inline analyses
