#include "hydraulics/flood_queue.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace freeboard {
namespace {

constexpr std::size_t classes = 128;

/// A counting sort: the order need only be rough.
std::vector<QueuedFlood> by_storable(const std::vector<QueuedFlood>& floods, double whole) {
    const auto class_of = [per_volume = (classes - 1) / whole](const QueuedFlood& flood) {
        const double place = flood.storable * per_volume;
        return place > 0 ? static_cast<std::uint32_t>(std::min(place, classes - 1.0)) : 0;
    };
    std::array<std::uint32_t, classes + 1> next{};
    for (const QueuedFlood& flood : floods) {
        ++next[class_of(flood) + 1];
    }
    std::partial_sum(next.begin(), next.end(), next.begin());
    std::vector<QueuedFlood> sorted(floods.size());
    for (const QueuedFlood& flood : floods) {
        sorted[next[class_of(flood)]++] = flood;
    }
    return sorted;
}

}  // namespace

std::vector<QueuedFlood> queue_floods(const Reservoir& reservoir, const Schedule& schedule,
                                      const FloodBatch& floods, std::span<double> peak_levels) {
    const double whole = schedule.stepped_volume();
    const bool ends_in_time = schedule.steps().back().volume_to_come <= 1e-4 * whole;
    const double storable_limit = ends_in_time ? whole : infinity;
    const double ceiling_storage = reservoir.storage_at(floods.ceiling);
    const std::size_t count = peak_levels.size();
    const auto segments = reservoir.segments_at_levels(floods.initial_level.first(count));

    // Those to route gather at the front and the others at the back, with no branch to mispredict.
    std::vector<QueuedFlood> queue(count);
    std::size_t routed = 0;
    std::size_t settled = count;
    double sill_level = missing;
    double sill_storage = infinity;
    for (std::uint32_t i = 0; i < count; ++i) {
        QueuedFlood flood{i, segments[i], reservoir.storage_at(floods.initial_level[i], segments[i]), 0};
        double lowest = infinity;
        for (const auto& weir : floods.weirs) {
            lowest = std::min(lowest, weir.crest_level[i]);
        }
        if (lowest != sill_level) {
            sill_level = lowest;
            sill_storage = std::min(reservoir.storage_at(lowest), reservoir.first_outflow_storage());
        }
        // Where both are zero this is NaN, which counts as spilling.
        flood.storable = std::max(-1.0, (sill_storage - flood.storage) / floods.scale[i]);
        const std::size_t moves = static_cast<std::size_t>(flood.storable <= storable_limit) &
                                  static_cast<std::size_t>(flood.storage < ceiling_storage);
        queue[routed] = queue[settled - 1] = flood;
        routed += moves;
        settled -= 1 - moves;
    }
    for (const QueuedFlood& flood : std::span(queue).subspan(routed)) {
        const double level = floods.initial_level[flood.index];
        const double gain = flood.storable > storable_limit ? floods.scale[flood.index] * whole : 0;
        peak_levels[flood.index] =
            gain > 0 ? std::max(level, reservoir.level_at(flood.storage + gain)) : level;
    }
    queue.resize(routed);
    return routed > classes ? by_storable(queue, whole) : queue;
}

}  // namespace freeboard
