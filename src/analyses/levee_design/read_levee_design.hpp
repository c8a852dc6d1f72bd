// Checks that a site has what `levee_design` needs, and makes its work items.
#pragma once

#include "input/yaml/key.hpp"
#include "sites/analysis.hpp"
#include "sites/levee/levee_site.hpp"

namespace freeboard::inline analyses {

extern const Key levee_design_key;

AnalysisPointer read_levee_design(const LeveeSite& site);

}  // namespace freeboard::inline analyses
