#pragma once

#include "core/results/results.hpp"
#include "floods/yearly/flood_ladder.hpp"

namespace freeboard::inline floods {

/// Warns if a yearly probability is low only because the flood curve has a ceiling. `event` completes "the
/// chance of".
void warn_if_risk_rests_on_ceiling(const FloodLadder& ladder, const FloodLadder::Weights& weights,
                                   std::string_view event, Results& results);

}  // namespace freeboard::inline floods
