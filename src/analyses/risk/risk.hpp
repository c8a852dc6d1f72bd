// A site's total risk, its row of the ranking and its upgrades.
#pragma once

#include "analyses/risk/site_load.hpp"
#include "risk/portfolio/upgrades.hpp"
#include "risk/sum/risk_model.hpp"
#include "sites/analysis.hpp"

namespace freeboard::inline risk {
class River;
}

namespace freeboard::inline analyses {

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

}  // namespace freeboard::inline analyses
