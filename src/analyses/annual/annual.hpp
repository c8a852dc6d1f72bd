// A dam's yearly risk, its stage curve, its row of the ranking and its upgrades.
#pragma once

#include "risk/portfolio/ranking.hpp"
#include "risk/portfolio/upgrades.hpp"
#include "sites/analysis.hpp"

namespace freeboard::inline risk {
class River;
}

namespace freeboard::inline analyses {

struct AnnualInputs {
    DamYearInputs year;
    PortfolioMember member;
    bool with_sensitivity = false;
    bool with_hydrograph = false;
    Evidence evidence = Evidence::studied;
    bool is_ranked = true;
    /// Null unless the dam is joined to other places.
    std::shared_ptr<const River> river = {};
    std::size_t place = 0;
};

struct AnnualFigures {
    Estimate overtopping;
    /// Over the flood curve's uncertainty.
    Spread spread;
    double failure_upper = missing;
    FailureRisk risk;
    std::vector<Stage> stages;
};

/// From the dam's own flood. It adds the warnings, and the hydrograph and the sensitivity if they are wanted.
AnnualFigures figures_alone(const AnnualInputs& inputs, Results& results);

/// The rows of `annual` and `stage_frequency`, and those of the ranking.
void add_annual_figures(const AnnualInputs& inputs, const AnnualFigures& figures, Results& results);

/// The row of `annual` alone.
void add_annual_row(const Dam& dam, const Estimate& overtopping, const Spread& spread,
                    const FailureRisk& risk, Results& results);

void run_annual(const AnnualInputs& inputs, Results& results);

/// The same as one work item.
AnalysisPointer make_annual(AnnualInputs inputs);

}  // namespace freeboard::inline analyses
