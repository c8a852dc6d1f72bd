#pragma once

#include "loads/flood_ladder.hpp"
#include "results/results.hpp"

namespace freeboard {

/// Warns if a yearly probability is low only because the flood curve has a ceiling. `event` completes "the
/// chance of".
void warn_if_risk_rests_on_ceiling(const FloodLadder& ladder, const FloodLadder::Weights& weights,
                                   std::string_view event, Results& results);

}  // namespace freeboard
