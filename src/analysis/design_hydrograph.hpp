#pragma once

#include "analysis/dam_router.hpp"

namespace freeboard {

/// The `hydrograph` table: one flood in the dam's likeliest shape, with every gate working.
void add_design_hydrograph(const DamRouter& router, double return_period, double flood, double initial_level,
                           Results& results);

}  // namespace freeboard
