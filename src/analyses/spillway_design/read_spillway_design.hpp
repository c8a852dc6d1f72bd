// Checks that a site has what `spillway_design` needs, and makes its work items.
#pragma once

#include "dam/dam_site.hpp"
#include "site/analysis.hpp"

namespace freeboard {

AnalysisPointer read_spillway_design(const DamSite& site);

}  // namespace freeboard
