// The tables that a total risk fills.
#pragma once

#include "core/results/results.hpp"
#include "risk/portfolio/portfolio.hpp"
#include "risk/sum/plausible_risks.hpp"

namespace freeboard::inline analyses {

/// The risk under each draw of the uncertain inputs, and averaged over the loads' curves. Both are empty if
/// nothing is uncertain.
struct RiskSample {
    std::vector<SiteFigures> draws;
    SiteFigures expected;

    /// Of one figure, over the draws.
    std::vector<double> values(std::size_t row, std::size_t measure, double RiskFigures::*figure) const;
    Spread spread(std::size_t row, std::size_t measure, double RiskFigures::*figure) const;
};

void add_risk_rows(const TotalRisk& risk, const RiskSample& sample, Results& results);
void add_fn_curves(const TotalRisk& risk, Results& results);
void add_risk_by_level(const TotalRisk& risk, Results& results);

/// Returns the F-N curve's greatest ratio to the societal limit, which is missing if no loss of life is
/// given.
double add_limits(const TotalRisk& risk, const RiskSample& sample, const Portfolio& portfolio,
                  Results& results);

}  // namespace freeboard::inline analyses
