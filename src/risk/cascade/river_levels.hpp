// How often each level is passed at a dam that lies below others.
#pragma once

#include <optional>

#include "risk/cascade/flood_uncertainty.hpp"
#include "risk/levels/stage_curve.hpp"
#include "sites/failure/load_curve.hpp"

namespace freeboard::inline risk {

struct RiverLevels {
    /// Under the curves that were routed. With bounds, `expected` holds the chances that they lie about.
    LevelChances still;
    /// Of the wind, and of an error in the crest if that counts as waves.
    std::optional<WaveLift> waves = {};
};

/// With `uncertainty` they have bounds. With `gate_case` they are those of that case's years, given that it
/// comes.
RiverLevels river_levels(const NetworkModel::DamPart& dam, const PlaceYears& years,
                         const FloodUncertainty* uncertainty, std::optional<std::size_t> gate_case = {});

/// The same as the load of failure modes. `bounded` has its plausible curves, if it has any.
LoadPointer river_load(const RiverLevels& levels, const RiverLevels* bounded, double table_top);

}  // namespace freeboard::inline risk
