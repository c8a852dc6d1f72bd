#include "hydraulics/kernels/river_kernel.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "hydraulics/kernels/river_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "hydraulics/kernels/pool_router-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace freeboard::inline hydraulics::HWY_NAMESPACE {

static_assert(floods_in_block <= block_size);

DamPassage pass_dam(const Reservoir& reservoir, const BlockDam& dam, FlowSeries& flows) {
    return PoolRouter(reservoir, dam, flows).route();
}

/// Delays each flood by the whole steps of its delay. Works from the last step back, so that it can be done
/// in place.
void delay_flows(std::span<const ReachFilter> filters, FlowSeries& flows) {
    const hn::RebindToSigned<Tag> whole;
    const auto width = static_cast<std::int32_t>(flows.width());
    std::array<std::int32_t, block_size> delays{};
    for (std::size_t lane = 0; lane < filters.size(); ++lane) {
        delays[lane] = width * static_cast<std::int32_t>(
                                   std::min(filters[lane].delay, static_cast<double>(flows.steps())));
    }
    if (std::ranges::all_of(std::span(delays).first(filters.size()),
                            [&](auto each) { return each == delays[0]; })) {
        flows.delay(static_cast<std::size_t>(delays[0] / width));
        return;
    }
    for (auto step = static_cast<std::int32_t>(flows.steps()); step-- > 0;) {
        for (std::size_t i = 0; i < filters.size(); i += stride()) {
            const auto index = hn::Sub(hn::Iota(whole, step * width + static_cast<std::int32_t>(i)),
                                       hn::LoadU(whole, &delays[i]));
            const Mask is_before = hn::RebindMask(Tag(), hn::Lt(index, hn::Zero(whole)));
            hn::StoreU(hn::IfThenZeroElse(
                           is_before, hn::GatherIndex(Tag(), flows.row(0), hn::Max(index, hn::Zero(whole)))),
                       Tag(), flows.row(step) + i);
        }
    }
}

/// A flood that has fewer parts passes unchanged. The first part also delays by what is left of a step.
void pass_part(std::span<const ReachFilter> filters, std::size_t part, FlowSeries& flows) {
    Lanes now{};
    Lanes last_in{};
    Lanes last_out{};
    Lanes older_share{};
    for (std::size_t lane = 0; lane < filters.size(); ++lane) {
        const ReachFilter filter = part < filters[lane].parts ? filters[lane] : ReachFilter{};
        now[lane] = static_cast<float>(filter.now);
        last_in[lane] = static_cast<float>(filter.last_in);
        last_out[lane] = static_cast<float>(filter.last_out);
        older_share[lane] = part == 0 ? static_cast<float>(std::fmod(filters[lane].delay, 1)) : 0;
    }
    // What each step hands on to the next.
    Lanes handed{};
    Lanes older{};
    const std::size_t width = flows.width();
    const std::size_t count = filters.size();
    for (float *row = flows.row(0), *end = row + flows.steps() * width; row < end; row += width) {
        for (std::size_t i = 0; i < count; i += stride()) {
            const Vector newer = hn::LoadU(Tag(), row + i);
            const Vector inflow = hn::MulAdd(get(older_share, i), hn::Sub(get(older, i), newer), newer);
            put(older, i, newer);
            Vector outflow = hn::MulAdd(get(now, i), inflow, get(handed, i));
            // A flow that fades away would end in subnormal numbers, which are very slow.
            outflow = hn::IfThenElseZero(hn::Gt(hn::Abs(outflow), all(1e-12)), outflow);
            put(handed, i, hn::MulAdd(get(last_in, i), inflow, hn::Mul(get(last_out, i), outflow)));
            hn::StoreU(outflow, Tag(), row + i);
        }
    }
}

void pass_reach(std::span<const ReachFilter> filters, FlowSeries& flows) {
    if (std::ranges::max(filters, {}, &ReachFilter::delay).delay >= 1) {
        delay_flows(filters, flows);
    }
    const std::size_t parts = std::ranges::max(filters, {}, &ReachFilter::parts).parts;
    for (std::size_t part = 0; part < std::max<std::size_t>(parts, 1); ++part) {
        pass_part(filters, part, flows);
    }
}

void add_scaled(std::span<const float> shape, std::span<const float> factors, FlowSeries& flows) {
    Lanes scales{};
    std::ranges::copy(factors, scales.begin());
    const std::size_t steps = std::min(flows.steps(), shape.size());
    for (std::size_t step = 0; step < steps; ++step) {
        float* const row = flows.row(step);
        const Vector ordinate = all(shape[step]);
        for (std::size_t i = 0; i < factors.size(); i += stride()) {
            hn::StoreU(hn::MulAdd(ordinate, get(scales, i), hn::LoadU(Tag(), row + i)), Tag(), row + i);
        }
    }
}

HighestFlows find_highest(const FlowSeries& flows, std::size_t first, std::size_t end) {
    HighestFlows found;
    // Row by row, which is how the flows lie in memory.
    for (std::size_t step = first; step < end; ++step) {
        const float* const row = flows.row(step);
        for (std::size_t i = 0, count = flows.floods(); i < count; i += stride()) {
            const Vector own = hn::LoadU(Tag(), row + i);
#if HWY_TARGET == HWY_SCALAR
            const Vector next = hn::LoadU(Tag(), row + (i ^ 1U));
#else
            const Vector next = hn::Reverse2(Tag(), own);
#endif
            hn::StoreU(hn::Max(hn::LoadU(Tag(), &found.flow[i]), own), Tag(), &found.flow[i]);
            hn::StoreU(hn::Max(hn::LoadU(Tag(), &found.added[i]), hn::Sub(own, next)), Tag(),
                       &found.added[i]);
        }
    }
    return found;
}

}  // namespace freeboard::inline hydraulics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace freeboard::inline hydraulics {

HWY_EXPORT(pass_dam);
HWY_EXPORT(pass_reach);
HWY_EXPORT(add_scaled);
HWY_EXPORT(find_highest);

DamPassage route_through_dam(const Reservoir& reservoir, const BlockDam& dam, FlowSeries& flows) {
    return HWY_DYNAMIC_DISPATCH(pass_dam)(reservoir, dam, flows);
}

void route_through_reach(std::span<const ReachFilter> filters, FlowSeries& flows) {
    HWY_DYNAMIC_DISPATCH(pass_reach)(filters, flows);
}

void add_shape(std::span<const float> shape, std::span<const float> factors, FlowSeries& flows) {
    HWY_DYNAMIC_DISPATCH(add_scaled)(shape, factors, flows);
}

HighestFlows highest_flows(const FlowSeries& flows, std::size_t first, std::size_t end) {
    return HWY_DYNAMIC_DISPATCH(find_highest)(flows, first, end);
}

}  // namespace freeboard::inline hydraulics
#endif
