// The tables that a total risk fills.
#pragma once

#include "risk/assessment.hpp"
#include "sites/portfolio/portfolio.hpp"

namespace freeboard::inline analyses {

void add_risk_rows(Assessment& assessment, Results& results);
void add_fn_curves(const TotalRisk& risk, Results& results);
void add_risk_by_level(const TotalRisk& risk, Results& results);
void add_limits(Assessment& assessment, const Portfolio& portfolio, Results& results);

}  // namespace freeboard::inline analyses
