// Checks that a site has what `spillway_design` needs, and makes its work items.
#pragma once

#include "input/yaml/key.hpp"
#include "sites/analysis.hpp"
#include "sites/dam/dam_site.hpp"

namespace freeboard::inline analyses {

extern const Key spillway_design_key;

AnalysisPointer read_spillway_design(const DamSite& site);

}  // namespace freeboard::inline analyses
