// An inventory's row as the analyses receive it. One is built when its work item runs, so that a nation's
// dams fit in memory.
#pragma once

#include "inventory/screening_model.hpp"

namespace freeboard {

struct ScreenedDam {
    const InventoryNumbers& numbers;
    const DamIdentity& identity;
    const ScreeningFlood& flood;
    const ScreeningSettings& settings;
    RandomStream stream;
    ScreeningModel model{numbers, settings};

    UncertainCurve flood_curve() const {
        return {scaled_curve(flood.family, flood.distribution, flood.log_sd), "lognormal"};
    }
};

}  // namespace freeboard
