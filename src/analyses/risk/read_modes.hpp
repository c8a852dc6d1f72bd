#pragma once

#include "risk/sum/risk_model.hpp"
#include "sites/site.hpp"

namespace freeboard::inline analyses {

/// The site's `failure_modes` and `combine`. `losses` serve the modes that have none of their own, and
/// `rating` those that depend on the spillway's flow. After an error it is incomplete.
RiskModel read_modes(const Site& site, const Consequences& losses, const std::optional<Curve>& rating);

/// The one mode of a site that lists none: its fragility curve, or else its crest. A levee has both, and
/// fails at its top if it has not failed before.
RiskModel overtopping_alone(const std::optional<Curve>& fragility, const std::optional<Distribution>& crest,
                            const Consequences& losses);

}  // namespace freeboard::inline analyses
