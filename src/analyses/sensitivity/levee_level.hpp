// The sensitivity of a river's level under a flood, for the analyses that design a levee.
#pragma once

#include "analyses/sensitivity/indices.hpp"
#include "sites/levee/levee_under_flood.hpp"

namespace freeboard::inline analyses {

void add_level_sensitivity(const LeveeUnderFlood& site, const SensitivityKey& key, const Distribution& flow,
                           Results& results);

}  // namespace freeboard::inline analyses
