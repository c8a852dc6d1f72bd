// A dam's yearly risk, its stage curve, its row of the ranking and its upgrades.
#pragma once

#include "portfolio/ranking.hpp"
#include "portfolio/upgrades.hpp"
#include "site/analysis.hpp"

namespace freeboard {

struct AnnualInputs {
    DamYearInputs year;
    PortfolioMember member;
    bool with_sensitivity = false;
    bool with_hydrograph = false;
    Evidence evidence = Evidence::studied;
    bool is_ranked = true;
};

/// The row of `annual` alone. Returns the bounds of its probability.
Spread add_annual_row(const DamYearInputs& inputs, const DamYear& year, const FailureRisk& risk,
                      Results& results);

void run_annual(const AnnualInputs& inputs, Results& results);

/// The same as one work item.
AnalysisPointer make_annual(AnnualInputs inputs);

}  // namespace freeboard
