#pragma once

#include "core/results/results.hpp"
#include "risk/sum/total_risk.hpp"

namespace freeboard::inline risk {

/// Warns of each mode whose risk comes mostly from beyond the end of some table.
void warn_of_table_ends(const TotalRisk& risk, Results& results);

/// Warns of each mode that often loses less than the same flood would without failure.
void warn_of_small_losses(const TotalRisk& risk, Results& results);

}  // namespace freeboard::inline risk
