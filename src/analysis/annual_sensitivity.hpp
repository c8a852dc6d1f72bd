#pragma once

#include <vector>

#include "analysis/annual.hpp"

namespace freeboard {

/// The output is the reliability index of a year with everything but its flood known. The flood's own axis
/// stands for the uncertainty of its curve: it picks among the replicates, ordered by the risk that they
/// give.
void add_annual_sensitivity(const AnnualInputs& in, const DamModel& model, const FloodLadder& ladder,
                            const std::vector<double>& risks, Results& results);

}  // namespace freeboard
