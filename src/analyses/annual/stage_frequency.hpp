// The reservoir level that is passed with each yearly probability.
#pragma once

#include "risk/stage_response.hpp"

namespace freeboard {

/// Fills the `stage_frequency` table.
void add_stage_frequency(const StageResponse& response, const FloodLadder& ladder, const Reservoir& reservoir,
                         Results& results);

}  // namespace freeboard
