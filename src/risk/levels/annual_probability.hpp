// The yearly chance that a dam is overtopped.
#pragma once

#include "floods/yearly/flood_ladder.hpp"
#include "sites/dam/dam_model.hpp"

namespace freeboard::inline risk {

struct AnnualProbability {
    Estimate estimate;
    FloodLadder::Weights weights;
};

/// The yearly chance of overtopping. The load's flood must be the ladder's scale. For each sample of the
/// other inputs the floods that overtop are found; those inputs are importance-sampled, and the dam's states
/// enumerated. With `other_curve`, the estimate is that curve's, and the sample is aimed at it.
AnnualProbability annual_probability(const DamRouter& router, DamLoad load, const FloodLadder& ladder,
                                     double target_cv, RandomStream stream,
                                     const ChanceAbove* other_curve = nullptr);

}  // namespace freeboard::inline risk
