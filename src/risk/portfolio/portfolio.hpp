// The limits, the budget and the upgrades that the dams of a study share.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "core/constants.hpp"
#include "core/results/results.hpp"
#include "sites/identity.hpp"

namespace freeboard::inline risk {

/// A change to a dam. The costs per something need that thing to be known.
struct Upgrade {
    std::string id;
    double crest_raise = 0;
    double spillway_factor = 1;
    double pool_lowering = 0;

    double cost = 0;
    double cost_per_dam_length = 0;
    double cost_per_added_discharge = 0;
    double yearly_cost = 0;
    double yearly_cost_per_lost_storage = 0;
    /// Running costs that it removes, which count only in the adjusted cost per life saved.
    double yearly_saving = 0;
    /// The failure mode that the next four change. If it is empty, the factors on losses apply to the whole
    /// site.
    std::string mode = {};
    double probability_factor = 1;
    double strength_raise = 0;
    double life_loss_factor = 1;
    double damage_factor = 1;

    bool changes_routing() const { return crest_raise > 0 || spillway_factor != 1 || pool_lowering > 0; }
};

/// What the dams of a study share.
struct Portfolio {
    /// Tolerable yearly risks.
    double probability_limit = 1e-4;
    double life_loss_limit = 1e-3;
    /// The tolerable yearly chance of losing N lives or more is societal_limit / N^societal_slope.
    double societal_limit = 1e-3;
    double societal_slope = 1;
    /// Lives lost to a failure where that is unknown, by Hazard.
    std::array<double, 4> assumed_life_loss{10, 1, 0.1, 0.01};

    std::vector<Upgrade> upgrades;
    double budget = infinity;
    double upgrade_life = 0;
    /// life_loss, damage or probability.
    std::string measure = "life_loss";

    double assumed_lives(Hazard hazard) const { return assumed_life_loss[static_cast<std::size_t>(hazard)]; }
};

using SharedPortfolio = Part<std::shared_ptr<const Portfolio>>;

}  // namespace freeboard::inline risk
