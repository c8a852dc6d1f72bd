// Checks that a site has what `overtopping` needs, and makes its work items.
#pragma once

#include "dam/dam_site.hpp"
#include "site/analysis.hpp"

namespace freeboard {

AnalysisPointer read_overtopping(const DamSite& site);

}  // namespace freeboard
