// A change to a structure, and what an upgrade that makes it costs.
#pragma once

#include <string>

namespace freeboard::inline sites {

struct Change {
    double crest_raise = 0;
    double spillway_factor = 1;
    double pool_lowering = 0;
    /// The failure mode that the next four change. If it is empty, the factors on losses apply to the whole
    /// site.
    std::string mode = {};
    double probability_factor = 1;
    double strength_raise = 0;
    double life_loss_factor = 1;
    double damage_factor = 1;
};

/// The costs per something need that thing to be known.
struct Upgrade {
    std::string id;
    Change change = {};
    double cost = 0;
    double cost_per_dam_length = 0;
    double cost_per_added_discharge = 0;
    double yearly_cost = 0;
    double yearly_cost_per_lost_storage = 0;
    /// Running costs that it removes, which count only in the adjusted cost per life saved.
    double yearly_saving = 0;
};

}  // namespace freeboard::inline sites
