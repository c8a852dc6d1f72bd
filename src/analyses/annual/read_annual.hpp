// Checks that a site has what `annual` needs, and makes its work items.
#pragma once

#include "inventory/screened_dam.hpp"
#include "portfolio/portfolio_dam.hpp"
#include "site/analysis.hpp"

namespace freeboard {

AnalysisPointer read_annual(const PortfolioDam& site);

void screen_annual(const ScreenedDam& dam, Results& results);

}  // namespace freeboard
