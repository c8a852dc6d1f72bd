#include "hydraulics/flood_queue.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace freeboard {
namespace {

/// A counting sort: the order need only be rough.
std::vector<QueuedFlood> by_storable(const std::vector<QueuedFlood>& floods, double whole) {
    constexpr std::size_t classes = 128;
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
    const double ceiling_storage = reservoir.storage_at(floods.ceiling);
    std::vector<QueuedFlood> queue;
    queue.reserve(peak_levels.size());
    double sill_level = missing;
    double sill_storage = infinity;
    for (std::uint32_t i = 0; i < peak_levels.size(); ++i) {
        const double scale = floods.scale[i];
        const double level = floods.initial_level[i];
        const auto segment = static_cast<std::uint32_t>(reservoir.segment_at_level(level));
        const double storage = reservoir.storage_at(level, segment);
        double lowest = infinity;
        for (const auto& weir : floods.weirs) {
            lowest = std::min(lowest, weir.crest_level[i]);
        }
        if (lowest != sill_level) {
            sill_level = lowest;
            sill_storage = std::min(reservoir.storage_at(lowest), reservoir.first_outflow_storage());
        }
        const double room = sill_storage - storage;
        if (ends_in_time && scale * whole < room) {
            peak_levels[i] = scale > 0 ? std::max(level, reservoir.level_at(storage + scale * whole)) : level;
        } else if (!(storage < ceiling_storage)) {
            peak_levels[i] = level;
        } else {
            queue.push_back({i, segment, storage, room > 0 ? room / scale : -1});
        }
    }
    return queue.size() > 64 ? by_storable(queue, whole) : queue;
}

}  // namespace freeboard
