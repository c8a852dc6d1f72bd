// The years of a river on which nothing is random but the size of the storm.
#pragma once

#include "risk/cascade/river_years.hpp"

namespace freeboard::inline risk {

/// For a model whose only axis is the storm's. Storms of every size are routed, and more wherever a dam's
/// fate or a loss changes, so nothing rests on a larger storm doing more harm.
RiverYears summed_years(YearRouter& router, const Measures& objective = {});

}  // namespace freeboard::inline risk
