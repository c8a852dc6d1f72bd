#pragma once

#include "modes/risk_model.hpp"
#include "reliability/limit_state.hpp"
#include "results/results.hpp"

namespace freeboard {

/// Fills `response` and `event_trees`. Each point of `draws` is a draw of the model's inputs.
void add_responses(const RiskModel& model, const Points& draws, Results& results);

}  // namespace freeboard
