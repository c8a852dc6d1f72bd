// Checks that a site has what `levee_design` needs, and makes its work items.
#pragma once

#include "levee/levee_site.hpp"
#include "site/analysis.hpp"

namespace freeboard {

AnalysisPointer read_levee_design(const LeveeSite& site);

}  // namespace freeboard
