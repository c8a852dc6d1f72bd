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

}  // namespace freeboard
