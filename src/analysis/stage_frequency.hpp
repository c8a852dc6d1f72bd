#pragma once

#include "analysis/stage_response.hpp"

namespace freeboard {

/// Fills the `stage_frequency` table.
void add_stage_frequency(const StageResponse& response, const FloodLadder& ladder, const Reservoir& reservoir,
                         Results& results);

}  // namespace freeboard
