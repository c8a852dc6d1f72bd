// A site's yearly risk, mode by mode.
#pragma once

#include "sites/analysis.hpp"
#include "sites/site.hpp"

namespace freeboard::inline analyses {

AnalysisPointer read_risk(const Site& site);

}  // namespace freeboard::inline analyses
