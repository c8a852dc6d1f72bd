#include "hydraulics/simd_router.hpp"

#include <algorithm>

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "hydraulics/simd_router.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "hydraulics/block_router-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace freeboard::HWY_NAMESPACE {

template <bool one_free_weir>
std::vector<std::size_t> route_queue(const Reservoir& reservoir, const Schedule& schedule,
                                     const FloodBatch& floods, std::span<double> peak_levels) {
    const auto queue = queue_floods(reservoir, schedule, floods, peak_levels);
    BlockRouter<one_free_weir> router(reservoir, schedule, floods);
    std::vector<std::size_t> unfinished;
    for (std::size_t first = 0; first < queue.size(); first += block_size) {
        router.route(std::span(queue).subspan(first, std::min(block_size, queue.size() - first)), unfinished,
                     peak_levels);
    }
    std::ranges::sort(unfinished);
    return unfinished;
}

std::vector<std::size_t> route_blocks(const Reservoir& reservoir, const Schedule& schedule,
                                      const FloodBatch& floods, std::span<double> peak_levels) {
    const bool one_free_weir = floods.weirs.size() == 1 && floods.weirs[0].opening == nullptr &&
                               reservoir.first_outflow_storage() == infinity;
    return (one_free_weir ? route_queue<true> : route_queue<false>)(reservoir, schedule, floods, peak_levels);
}

}  // namespace freeboard::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace freeboard {

HWY_EXPORT(route_blocks);

std::vector<std::size_t> route_peaks(const Reservoir& reservoir, const Schedule& schedule,
                                     const FloodBatch& floods, std::span<double> peak_levels) {
    return HWY_DYNAMIC_DISPATCH(route_blocks)(reservoir, schedule, floods, peak_levels);
}

}  // namespace freeboard
#endif
