#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "analysis/analysis.hpp"
#include "analysis/dam_failure.hpp"
#include "analysis/portfolio.hpp"

namespace freeboard {

struct AnnualInputs {
    Dam dam;
    FrequencyPointer flood;
    Distribution initial_level;
    std::optional<Wind> wind;
    FailureInputs failure;
    Sampling sampling;
    RandomStream stream{0};
    bool with_sensitivity = false;

    DamIdentity identity = {};
    std::shared_ptr<const Portfolio> portfolio = {};
    std::vector<Upgrade> upgrades = {};
    std::vector<double> interest_rates = {};
    double dam_length = missing;
    bool with_hydrograph = false;
};

/// A dam's yearly risk, its row of the ranking and its upgrades, as one work item.
AnalysisPointer make_annual(AnnualInputs inputs);

/// The risk alone, at the fitted flood curve.
FailureRisk failure_risk(const AnnualInputs& inputs);

}  // namespace freeboard
