// Checks that a site has what `levee_design` needs, and makes its work items.
#pragma once

#include "sites/analysis.hpp"
#include "sites/levee/levee_site.hpp"

namespace freeboard::inline analyses {

AnalysisPointer read_levee_design(const LeveeSite& site);

}  // namespace freeboard::inline analyses
