// The chance that one uncertain flood overtops a dam.
#pragma once

#include "sites/dam/dam_model.hpp"

namespace freeboard::inline sites {

struct OvertoppingProbability {
    Estimate total;
    /// That the starting level and its wind rise are already above the crest.
    Estimate at_start;
};

Estimate probability_at_start(const DamModel& model, double target_cv, RandomStream stream);

/// Over all of the dam's states.
OvertoppingProbability overtopping_probability(const DamRouter& router, DamLoad load, double target_cv,
                                               RandomStream stream);

/// Warns of a probability that missed its precision, or that the starting level's tail explains.
void warn_of_probability(const Estimate& total, const Estimate& at_start, Results& results);

}  // namespace freeboard::inline sites
