// A dam's yearly risk, its stage curve, its row of the ranking and its upgrades.
#pragma once

#include "portfolio/upgrades.hpp"
#include "site/analysis.hpp"

namespace freeboard {

struct AnnualInputs {
    DamYearInputs year;
    PortfolioMember member;
    bool with_sensitivity = false;
    bool with_hydrograph = false;
};

void run_annual(const AnnualInputs& inputs, Results& results);

/// The same as one work item.
AnalysisPointer make_annual(AnnualInputs inputs);

}  // namespace freeboard
