// Charges a year's losses to the dams that caused them, so that each is counted once.
#pragma once

#include "risk/cascade/river_years.hpp"

namespace freeboard::inline risk {

/// Completes so many years that the places have just gained, and adds their totals.
///
/// A loss is charged to the dams above it that began a failure. If there are several, they share it by the
/// water that each holds. A dam's stated losses count as such a loss when it fails, unless a town lies below
/// it.
void charge_losses(const NetworkModel& model, std::size_t count, RiverYears& years);

}  // namespace freeboard::inline risk
