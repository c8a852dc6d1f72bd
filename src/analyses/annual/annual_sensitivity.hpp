// Which inputs a dam's yearly risk depends on most.
#pragma once

#include "risk/levels/reservoir_levels.hpp"

namespace freeboard::inline analyses {

/// The output is the reliability index of a year with everything but its flood known. The flood's own axis
/// stands for the uncertainty of its curve: it picks among the ensemble's members, ordered by the risk that
/// they give.
void add_annual_sensitivity(const SiteModel& site, ReservoirLevels& levels, Results& results);

}  // namespace freeboard::inline analyses
