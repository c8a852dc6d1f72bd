#pragma once

#include "site/analysis.hpp"
#include "site/site.hpp"

namespace freeboard {

AnalysisPointer read_risk(const Site& site);

}  // namespace freeboard
