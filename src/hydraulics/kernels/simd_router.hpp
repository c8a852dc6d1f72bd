#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/constants.hpp"
#include "hydraulics/outlets.hpp"
#include "hydraulics/reservoir.hpp"
#include "hydraulics/schedule.hpp"

namespace freeboard::inline hydraulics {

/// Floods of one shape into one reservoir. Every span has a value for each flood.
struct FloodBatch {
    struct Weirs {
        std::span<const double> crest_level;
        std::span<const double> conveyance;
        const OpeningRule* opening = nullptr;
    };

    std::span<const double> scale;
    std::span<const double> initial_level;
    std::vector<Weirs> weirs;
    /// A flood stops once it passes this level, and its peak is then only known to be higher.
    double ceiling = infinity;
};

/// Writes each flood's peak level, as route_flood would give it to within a millimetre.
/// Returns the floods that could still rise by a centimetre when the duration ended.
std::vector<std::size_t> route_peaks(const Reservoir& reservoir, const Schedule& schedule,
                                     const FloodBatch& floods, std::span<double> peak_levels);

}  // namespace freeboard::inline hydraulics
