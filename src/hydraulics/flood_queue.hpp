#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "hydraulics/simd_router.hpp"

namespace freeboard {

/// A flood that has to be routed.
struct QueuedFlood {
    std::uint32_t index;
    /// Of the reservoir's table, at the start.
    std::uint32_t segment;
    double storage;
    /// The volume of the unscaled hydrograph that it stores before any water leaves; negative if it is
    /// leaving already.
    double storable;
};

/// Writes the peaks of the floods that never spill. Returns the others in the order in which they start to,
/// so that those of a block need much the same steps.
std::vector<QueuedFlood> queue_floods(const Reservoir& reservoir, const Schedule& schedule,
                                      const FloodBatch& floods, std::span<double> peak_levels);

}  // namespace freeboard
