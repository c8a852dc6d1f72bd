#pragma once

#include "analyses/risk/risk.hpp"
#include "risk/sum/total_risk.hpp"

namespace freeboard::inline analyses {

/// Its failure is `converged` if its error meets the target.
WeighedRisk weighed(const TotalRisk& risk, double target_cv);

/// Refines the load until the chance of failure is precise enough. The risk refers to the model and the load.
std::unique_ptr<TotalRisk> precise_risk(const RiskModel& model, SiteLoad& load, const RiskInputs& inputs);

/// `load` and `risk` are the site's as it stands.
void add_risk_upgrades(const RiskInputs& inputs, const SiteLoad& load, const TotalRisk& risk,
                       Results& results);

}  // namespace freeboard::inline analyses
