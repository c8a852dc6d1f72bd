// Checks that a site has what `annual` needs, and makes its work items.
#pragma once

#include "portfolio/portfolio_sites.hpp"
#include "site/analysis.hpp"

namespace freeboard {

AnalysisPointer read_annual(const PortfolioDam& site);

}  // namespace freeboard
