// An inventory's row as the analyses receive it. One is built when its work item runs, so that a nation's
// dams fit in memory.
#pragma once

#include <optional>

#include "risk/calibration/inventory_floods.hpp"
#include "risk/calibration/screening_model.hpp"

namespace freeboard::inline risk {

/// What it takes to route a dam.
struct RoutableDam {
    ScreeningFlood flood;
    ScreeningModel model;

    UncertainCurve flood_curve() const {
        return {scaled_curve(flood.family, flood.distribution, flood.log_sd), "lognormal",
                flood.family == "atlas"};
    }
};

struct ScreenedDam {
    /// With what was assumed of it.
    DamIdentity identity;
    InventoryNumbers numbers;
    const ScreeningSettings& settings;
    RandomStream stream;
    /// Only in a calibrated screening, whose numbers are these checked ones.
    std::optional<CheckedDam> checked = {};
    /// Only a calibrated screening has dams that cannot be routed.
    std::optional<RoutableDam> routable = {};
};

/// Why a row has no results; nothing if it has some.
std::optional<Diagnostic> reason_to_skip(const InventoryRow& row, const InventoryFloods& floods,
                                         const ScreeningSettings& settings);

/// For a row that is not skipped.
ScreenedDam screened_dam(InventoryRow row, const InventoryFloods& floods, const ScreeningSettings& settings,
                         RandomStream stream);

}  // namespace freeboard::inline risk
