#include "hydraulics/simd_router.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "freeboard/core/error.hpp"

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "hydraulics/simd_router.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "hydraulics/block_router-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace freeboard::HWY_NAMESPACE {

std::vector<std::size_t> route_blocks(const Reservoir& reservoir, const Schedule& schedule,
                                      const FloodBatch& floods, std::span<double> peak_levels) {
    BlockRouter router(reservoir, schedule, floods);
    std::vector<std::size_t> unfinished;
    for (std::size_t first = 0; first < peak_levels.size(); first += block_size) {
        router.route(first, unfinished,
                     peak_levels.subspan(first, std::min(block_size, peak_levels.size() - first)));
    }
    return unfinished;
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

namespace {

const auto& usable_targets() {
    static const auto targets = hwy::SupportedAndGeneratedTargets();
    return targets;
}

}  // namespace

std::vector<std::string> simd_targets() {
    std::vector<std::string> names;
    for (const auto target : usable_targets()) {
        names.emplace_back(hwy::TargetName(target));
    }
    return names;
}

void select_simd_target(const std::string& name) {
    const auto names = simd_targets();
    const auto found = name.empty() ? names.begin() : std::ranges::find(names, name);
    if (found == names.end()) {
        throw InputError("\"" + name + "\" is not an instruction set of this processor; " +
                         suggest(name, Names(names.begin(), names.end())));
    }
    hwy::SetSupportedTargetsForTest(usable_targets()[static_cast<std::size_t>(found - names.begin())]);
}

}  // namespace freeboard
#endif
