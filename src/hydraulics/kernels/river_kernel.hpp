// Passes a block of whole hydrographs through a dam or a reach, in vector code.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "hydraulics/breach.hpp"
#include "hydraulics/kernels/flow_series.hpp"
#include "hydraulics/kernels/simd_router.hpp"
#include "hydraulics/reach.hpp"

namespace freeboard::inline hydraulics {

/// A dam in each flood of a block.
struct BlockDam {
    /// With the starting levels and the weirs.
    FloodBatch floods;
    std::span<const double> crest_levels;
    /// Where the flows are smooth, the pool's steps may be longer than theirs, up to so many seconds.
    double longest_step = 0;
    /// A breach starts when the still water passes its level of failure. There are none if these are empty.
    std::span<const double> failure_levels = {};
    std::span<const BreachShape> breaches = {};
    const Curve* growth = nullptr;
    /// The floods whose peaks are also wanted as they would be had the dam held.
    FloodSet also_held = {};
    /// No inflow rises from this step on.
    std::size_t end_of_rise = 0;
};

struct DamPassage {
    std::vector<double> peak_levels;
    /// Only those of `also_held` mean anything.
    std::vector<double> levels_if_held;
    std::vector<double> peak_outflows;
    /// Infinite where the dam holds.
    std::vector<double> breach_starts;
    /// The storage at the end, less that at the start.
    std::vector<double> stored;
    /// The step after the last in which a level rose notably or a breach grew.
    std::size_t end_of_rise = 0;
};

/// Turns the inflows into the outflows.
DamPassage route_through_dam(const Reservoir& reservoir, const BlockDam& dam, FlowSeries& flows);

/// The same for a reach that starts empty, with a filter for each flood.
void route_through_reach(std::span<const ReachFilter> filters, FlowSeries& flows);

/// Adds a shape, which has a value for each step, times a factor for each flood.
void add_shape(std::span<const float> shape, std::span<const float> factors, FlowSeries& flows);

struct alignas(64) HighestFlows {
    std::array<float, floods_in_block> flow{};
    /// Of each even flood over the next.
    std::array<float, floods_in_block> added{};
};

/// In the steps from `first` up to `end`. None is below zero.
HighestFlows highest_flows(const FlowSeries& flows, std::size_t first, std::size_t end);

}  // namespace freeboard::inline hydraulics
