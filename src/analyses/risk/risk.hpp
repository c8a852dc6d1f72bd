// A site's total risk, its row of the ranking and its upgrades.
#pragma once

#include "analyses/risk/site_load.hpp"
#include "modes/risk_model.hpp"
#include "portfolio/upgrades.hpp"
#include "site/analysis.hpp"

namespace freeboard {

class River;

struct RiskInputs {
    RiskModel model;
    LoadSource load;
    PortfolioMember member;
    Sampling sampling;
    RandomStream stream{0};
    /// Whether its one mode stands in for a site that lists none.
    bool is_overtopping_alone = false;
    bool with_sensitivity = false;
    /// Null unless the site is a dam that is joined to other places.
    std::shared_ptr<const River> river = {};
    std::size_t place = 0;
};

/// One work item.
AnalysisPointer make_risk(RiskInputs inputs);

}  // namespace freeboard
