// How often each level is passed at a dam that lies below others.
#pragma once

#include <optional>

#include "cascade/flood_doubt.hpp"
#include "modes/load_curve.hpp"
#include "risk/stage_curve.hpp"

namespace freeboard {

struct RiverLevels {
    LevelChances still;
    /// Of the wind, and of an error in the crest if the dam fails there.
    std::optional<WaveLift> waves = {};
};

RiverLevels river_levels(const NetworkModel& model, const RiverYears& years, const FloodDoubt& doubt,
                         std::size_t place);

/// The same as the load of failure modes, whose probability then has this relative error from sampling.
LoadPointer river_load(const RiverLevels& levels, double table_top, double failure_cv);

}  // namespace freeboard
