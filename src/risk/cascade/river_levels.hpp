// How often each level is passed at a dam that lies below others.
#pragma once

#include <optional>

#include "risk/cascade/flood_doubt.hpp"
#include "risk/levels/stage_curve.hpp"
#include "risk/sum/load_curve.hpp"

namespace freeboard::inline risk {

struct RiverLevels {
    LevelChances still;
    /// Of the wind, and of an error in the crest if the dam fails there.
    std::optional<WaveLift> waves = {};
};

RiverLevels river_levels(const NetworkModel& model, const RiverYears& years, const FloodDoubt& doubt,
                         std::size_t place);

/// The same as the load of failure modes, whose probability then has this relative error from sampling.
LoadPointer river_load(const RiverLevels& levels, double table_top, double failure_cv);

}  // namespace freeboard::inline risk
