#include "hydraulics/river_kernel.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "hydraulics/river_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "hydraulics/pool_router-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace freeboard::HWY_NAMESPACE {

static_assert(floods_in_block <= block_size);

DamPassage pass_dam(const Reservoir& reservoir, const BlockDam& dam, FlowSeries& flows,
                    std::optional<std::size_t> stop_from) {
    return PoolRouter(reservoir, dam, flows).route(stop_from);
}

/// Works from the last step back, so that it can be done in place.
void delay_flows(std::span<const ReachFilter> filters, FlowSeries& flows) {
    const hn::RebindToSigned<Tag> whole;
    const auto width = static_cast<std::int32_t>(flows.width());
    std::array<std::int32_t, block_size> offsets{};
    Lanes older_share{};
    for (std::size_t lane = 0; lane < filters.size(); ++lane) {
        const double delay = std::min(filters[lane].delay, static_cast<double>(flows.steps()));
        offsets[lane] = static_cast<std::int32_t>(lane) - static_cast<std::int32_t>(delay) * width;
        older_share[lane] = static_cast<float>(delay - std::floor(delay));
    }
    const bool is_uniform =
        std::ranges::all_of(filters, [&](const ReachFilter& each) { return each.delay == filters[0].delay; });
    const auto delayed = [&](std::int32_t step, std::size_t i) HWY_ATTR {
        if (is_uniform) {
            const std::int32_t first = step * width + offsets[0];
            return first < 0 ? all(0) : hn::LoadU(Tag(), flows.row(0) + first + i);
        }
        const auto index = hn::Add(hn::LoadU(whole, &offsets[i]), hn::Set(whole, step * width));
        const Mask is_before = hn::RebindMask(Tag(), hn::Lt(index, hn::Zero(whole)));
        return hn::IfThenZeroElse(is_before,
                                  hn::GatherIndex(Tag(), flows.row(0), hn::Max(index, hn::Zero(whole))));
    };
    for (auto step = static_cast<std::int32_t>(flows.steps()); step-- > 0;) {
        for (std::size_t i = 0; i < filters.size(); i += stride()) {
            const Vector newer = delayed(step, i);
            hn::StoreU(hn::MulAdd(get(older_share, i), hn::Sub(delayed(step - 1, i), newer), newer), Tag(),
                       flows.row(step) + i);
        }
    }
}

/// A flood that has fewer parts passes unchanged.
void pass_part(std::span<const ReachFilter> filters, std::size_t part, FlowSeries& flows) {
    Lanes now{};
    Lanes last_in{};
    Lanes last_out{};
    for (std::size_t lane = 0; lane < filters.size(); ++lane) {
        const ReachFilter filter = part < filters[lane].parts ? filters[lane] : ReachFilter{};
        now[lane] = static_cast<float>(filter.now);
        last_in[lane] = static_cast<float>(filter.last_in);
        last_out[lane] = static_cast<float>(filter.last_out);
    }
    // What each step hands on to the next.
    Lanes handed{};
    for (std::size_t step = 0; step < flows.steps(); ++step) {
        for (std::size_t i = 0; i < filters.size(); i += stride()) {
            const Vector inflow = hn::LoadU(Tag(), flows.row(step) + i);
            Vector outflow = hn::MulAdd(get(now, i), inflow, get(handed, i));
            // A flow that fades away would end in subnormal numbers, which are very slow.
            outflow = hn::IfThenElseZero(hn::Gt(hn::Abs(outflow), all(1e-12)), outflow);
            put(handed, i, hn::MulAdd(get(last_in, i), inflow, hn::Mul(get(last_out, i), outflow)));
            hn::StoreU(outflow, Tag(), flows.row(step) + i);
        }
    }
}

void pass_reach(std::span<const ReachFilter> filters, FlowSeries& flows) {
    if (std::ranges::max(filters, {}, &ReachFilter::delay).delay > 0) {
        delay_flows(filters, flows);
    }
    for (std::size_t part = 0; part < std::ranges::max(filters, {}, &ReachFilter::parts).parts; ++part) {
        pass_part(filters, part, flows);
    }
}

}  // namespace freeboard::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace freeboard {

HWY_EXPORT(pass_dam);
HWY_EXPORT(pass_reach);

DamPassage route_through_dam(const Reservoir& reservoir, const BlockDam& dam, FlowSeries& flows,
                             std::optional<std::size_t> stop_from) {
    return HWY_DYNAMIC_DISPATCH(pass_dam)(reservoir, dam, flows, stop_from);
}

void route_through_reach(std::span<const ReachFilter> filters, FlowSeries& flows) {
    HWY_DYNAMIC_DISPATCH(pass_reach)(filters, flows);
}

}  // namespace freeboard
#endif
