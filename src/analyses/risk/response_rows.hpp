#pragma once

#include "core/results/results.hpp"
#include "math/reliability/limit_state.hpp"
#include "sites/failure/failure_model.hpp"

namespace freeboard::inline analyses {

/// Fills `response` and `event_trees`. Each point of `draws` is a draw of the model's inputs.
void add_responses(const FailureModel& model, const Points& draws, Results& results);

}  // namespace freeboard::inline analyses
