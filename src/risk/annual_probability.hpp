// The yearly chance that a dam is overtopped.
#pragma once

#include "dam/dam_model.hpp"
#include "loads/flood_ladder.hpp"

namespace freeboard {

struct AnnualProbability {
    Estimate estimate;
    FloodLadder::Weights weights;
};

/// The yearly chance of overtopping. The load's flood must be the ladder's scale. For each sample of the
/// other inputs the floods that overtop are found; those inputs are importance-sampled, and the dam's states
/// enumerated.
AnnualProbability annual_probability(const DamRouter& router, DamLoad load, const FloodLadder& ladder,
                                     double target_cv, RandomStream stream);

/// Normal points with the flood's score in front of each of `others`.
Points with_flood_score(const Points& others, double score);

}  // namespace freeboard
