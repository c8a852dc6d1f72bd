// Checks that a site has what `overtopping` needs, and makes its work items.
#pragma once

#include "sites/analysis.hpp"
#include "sites/dam/dam_site.hpp"

namespace freeboard::inline analyses {

AnalysisPointer read_overtopping(const DamSite& site);

}  // namespace freeboard::inline analyses
