// What a total risk takes from the river that its dam is on.
#pragma once

#include "analyses/risk/risk.hpp"
#include "cascade/river.hpp"

namespace freeboard {

/// Gives the load what comes from the dams above, and the modes any losses that they take from below. `dam`
/// is as the river has it, or as an upgrade leaves it.
void take_from_river(const RiskInputs& inputs, const RiverDam& dam, const DamOnRiver& figures,
                     RiskModel& model, LoadSource& load);

}  // namespace freeboard
