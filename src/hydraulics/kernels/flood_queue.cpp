#include "hydraulics/kernels/flood_queue.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "math/stats/bulk_math.hpp"

namespace freeboard::inline hydraulics {
namespace {

/// The order need only be rough. Floods that are not routed have a class after these.
constexpr std::uint32_t classes = 128;

/// A counting sort. Neighbours are often of one class, so each class has several counters, which need not
/// wait for each other.
std::vector<std::uint32_t> order_of(const std::vector<std::uint32_t>& class_of) {
    const auto count = static_cast<std::uint32_t>(class_of.size());
    std::vector<std::uint32_t> order(count);
    if (count <= classes) {
        std::iota(order.begin(), order.end(), 0);
        std::erase_if(order, [&](std::uint32_t flood) { return class_of[flood] == classes; });
        return order;
    }
    constexpr std::uint32_t ways = 4;
    std::array<std::uint32_t, ways*(classes + 1) + 1> next{};
    for (std::uint32_t flood = 0; flood < count; ++flood) {
        ++next[ways * class_of[flood] + flood % ways + 1];
    }
    std::partial_sum(next.begin(), next.end(), next.begin());
    const std::uint32_t routed = next[std::size_t{ways} * classes];
    for (std::uint32_t flood = 0; flood < count; ++flood) {
        order[next[ways * class_of[flood] + flood % ways]++] = flood;
    }
    order.resize(routed);
    return order;
}

/// The storage at which each flood starts to spill. `lowest_outlet` becomes the lowest level of them all.
std::vector<double> spilling_storages(const Reservoir& reservoir, const FloodBatch& floods, std::size_t count,
                                      double& lowest_outlet) {
    const double tabulated = reservoir.first_outflow_storage();
    lowest_outlet = tabulated < infinity ? -infinity : infinity;
    double shared = tabulated;
    std::vector<std::span<const double>> varying;
    for (const auto& weir : floods.weirs) {
        const auto [least, most] = range_of(weir.crest_level.first(count));
        lowest_outlet = std::min(lowest_outlet, least);
        shared = std::min(shared, reservoir.storage_at(most));
        if (least < most) {
            varying.push_back(weir.crest_level.first(count));
        }
    }
    std::vector<double> storages(count, shared);
    for (const auto& sills : varying) {
        std::vector<double> own(sills.begin(), sills.end());
        reservoir.take_storages(own);
        std::ranges::transform(storages, own, storages.begin(),
                               [](double a, double b) { return std::min(a, b); });
    }
    return storages;
}

}  // namespace

FloodQueue::FloodQueue(const Reservoir& reservoir, const Schedule& schedule, const FloodBatch& floods,
                       std::span<double> peak_levels)
    : storages(floods.initial_level.begin(), floods.initial_level.begin() + std::ssize(peak_levels)),
      gains(peak_levels) {
    const std::size_t count = gains.size();
    reservoir.take_storages(storages);
    storable = spilling_storages(reservoir, floods, count, lowest_outlet);

    const double whole = schedule.stepped_volume();
    const bool ends_in_time = schedule.steps().back().volume_to_come <= 1e-4 * whole;
    const double limit = ends_in_time ? whole : infinity;
    const double ceiling = reservoir.storage_at(floods.ceiling);
    // These loops have no branches, so that the compiler makes vector code of them.
    for (std::size_t i = 0; i < count; ++i) {
        // Where both are zero this is NaN, which counts as spilling.
        const double volume = (storable[i] - storages[i]) / floods.scale[i];
        storable[i] = volume > -1 ? volume : -1;
    }
    for (std::size_t i = 0; i < count; ++i) {
        const double stored = storable[i] > limit ? whole : 0;
        gains[i] = floods.scale[i] * stored;
    }
    const std::span<const double> volumes = storable;
    const std::span<const double> starts = storages;
    const double per_volume = (classes - 1) / whole;
    std::vector<std::uint32_t> class_of(count);
    for (std::size_t i = 0; i < count; ++i) {
        double place = volumes[i] * per_volume;
        place = place > 0 ? place : 0;
        place = place < classes - 1 ? place : classes - 1;
        place = volumes[i] > limit ? classes : place;
        class_of[i] = static_cast<std::int32_t>(starts[i] < ceiling ? place : classes);
    }
    order = order_of(class_of);
}

void FloodQueue::take_peak_levels(const Reservoir& reservoir, const FloodBatch& floods) {
    std::ranges::transform(storages, gains, storages.begin(), std::plus{});
    reservoir.take_levels(storages);
    for (std::size_t i = 0; i < gains.size(); ++i) {
        const double start = floods.initial_level[i];
        const double peak = storages[i] > start ? storages[i] : start;
        gains[i] = gains[i] > 0 ? peak : start;
    }
}

}  // namespace freeboard::inline hydraulics
