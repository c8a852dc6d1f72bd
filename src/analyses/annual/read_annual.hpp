// Checks that a site has what `annual` needs, and makes its work items.
#pragma once

#include "risk/portfolio/portfolio_sites.hpp"
#include "sites/analysis.hpp"

namespace freeboard::inline analyses {

AnalysisPointer read_annual(const PortfolioDam& site);

}  // namespace freeboard::inline analyses
