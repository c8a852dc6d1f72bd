#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "hydraulics/kernels/simd_router.hpp"

namespace freeboard::inline hydraulics {

/// A batch's floods before and after their routing. Each list has a value for every flood, unless it says
/// otherwise.
struct FloodQueue {
    /// Settles the floods that never spill. The gains are written where the peak levels will be.
    FloodQueue(const Reservoir& reservoir, const Schedule& schedule, const FloodBatch& floods,
               std::span<double> peak_levels);

    /// Turns the gains into levels.
    void take_peak_levels(const Reservoir& reservoir, const FloodBatch& floods);

    /// At the start.
    std::vector<double> storages;
    /// The volume of the unscaled hydrograph that it stores before any water leaves; negative if it is
    /// leaving already.
    std::vector<double> storable;
    /// The storage at the peak, less that at the start.
    std::span<double> gains;
    /// The floods to route, in the order in which they start to spill, so that those of a block need much the
    /// same steps.
    std::vector<std::uint32_t> order;
    /// The floods that could still rise notably when their routing ended.
    std::vector<std::size_t> unfinished;
    /// No water leaves below this level.
    double lowest_outlet = infinity;
};

}  // namespace freeboard::inline hydraulics
