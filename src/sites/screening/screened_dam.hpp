// An inventory's row as the analyses receive it. One is built when its work item runs, so that a nation's
// dams fit in memory.
#pragma once

#include <optional>

#include "sites/screening/inventory_floods.hpp"
#include "sites/screening/screening_model.hpp"

namespace freeboard::inline sites {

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
    const ScreeningSettings& settings;
    CheckedDam checked;
    /// Its identity says what was assumed of it. It has no reservoir unless it can be routed.
    ModelPointer site = {};
    /// Only a calibrated screening has dams that cannot be routed.
    std::optional<RoutableDam> routable = {};
};

/// Why a dam of this inventory cannot be routed, as the diagnostic of its row.
Diagnostic unrouted(const DamIdentity& dam, const std::string& why);

/// Why a row has no results; nothing if it has some.
std::optional<Diagnostic> reason_to_skip(const InventoryRow& row, const InventoryFloods& floods,
                                         const ScreeningSettings& settings);

/// For a row that is not skipped.
ScreenedDam screened_dam(InventoryRow row, const InventoryFloods& floods, const ScreeningSettings& settings,
                         RandomStream stream);

}  // namespace freeboard::inline sites
