// What a total risk takes from the river that its dam is on.
#pragma once

#include "analyses/risk/risk.hpp"
#include "risk/cascade/river.hpp"

namespace freeboard::inline analyses {

/// Gives the load what comes from the dams above. `dam` is as the river has it, or as an upgrade leaves it.
void take_load_from_river(const RiverDam& dam, const DamOnRiver& figures, LoadSource& load);

/// Gives the modes the losses below, unless the dam states its own.
void take_losses_from_river(const RiskInputs& inputs, const RiverDam& dam, const DamOnRiver& figures,
                            const LoadPointer& flood, RiskModel& model);

}  // namespace freeboard::inline analyses
