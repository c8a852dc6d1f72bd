// Included once for each instruction set, hence Highway's toggling guard.
#if defined(FREEBOARD_BLOCK_ROUTER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef FREEBOARD_BLOCK_ROUTER_INL
#undef FREEBOARD_BLOCK_ROUTER_INL
#else
#define FREEBOARD_BLOCK_ROUTER_INL
#endif

#include <algorithm>
#include <cmath>
#include <span>

#include "freeboard/core/error.hpp"
#include "hydraulics/flood_queue.hpp"
#include "hydraulics/lanes-inl.hpp"
#include "hydraulics/simd_router.hpp"

HWY_BEFORE_NAMESPACE();
namespace freeboard::HWY_NAMESPACE {

/// Routes a block of floods. One that is done or waiting has 0 in its `moving` mask, and takes steps of no
/// length.
template <bool one_free_weir>
class BlockRouter {
public:
    BlockRouter(const Reservoir& reservoir, const Schedule& schedule, const FloodBatch& floods)
        : outlets_(reservoir, floods),
          reservoir_(reservoir),
          schedule_(schedule),
          floods_(floods),
          ceiling_storage_(reservoir.storage_at(floods.ceiling)) {}

    void route(std::span<const QueuedFlood> block, std::vector<std::size_t>& unfinished,
               std::span<double> peak_levels) {
        const auto& steps = schedule_.steps();
        for (std::size_t i = fill_until_spilling(load(block)); i < steps.size(); ++i) {
            if (schedule_.method() == RoutingMethod::rk4) {
                rk4_step(moving_, steps[i], 0);
            } else {
                puls_step(steps[i]);
            }
            if (((i + 1) % steps_between_stop_checks == 0 || i + 1 == steps.size()) &&
                !retire_after(steps[i])) {
                break;
            }
        }
        for (std::size_t i = 0; i < block.size(); ++i) {
            const double start = floods_.initial_level[block[i].index];
            const double base = block[i].storage;
            double& peak = peak_levels[block[i].index];
            peak = peak_[i] > 0 ? std::max(start, reservoir_.level_at(base + peak_[i])) : start;
            if (moving_[i] > 0 &&
                reservoir_.level_at(base + gain_[i] + scale_[i] * steps.back().volume_to_come) >
                    peak + notable_rise) {
                unfinished.push_back(block[i].index);
            }
        }
    }

private:
    static constexpr std::size_t steps_between_stop_checks = 4;
    /// A Newton step this small, in metres, leaves an error of about its square.
    static constexpr double last_newton_step = 1e-3;

    /// Returns the volume of the hydrograph that all the floods can store.
    double load(std::span<const QueuedFlood> block) {
        width_ = hwy::RoundUpTo(block.size(), stride());
        double storable = infinity;
        for (std::size_t i = 0; i < width_; ++i) {
            const QueuedFlood& flood = block[std::min(i, block.size() - 1)];
            outlets_.start(i, floods_, flood.index, flood.storage, flood.segment);
            scale_[i] = static_cast<float>(floods_.scale[flood.index]);
            ceiling_[i] = static_cast<float>(ceiling_storage_ - flood.storage);
            storable = std::min(storable, flood.storable);
        }
        moving_.fill(1);
        splits_ = 0;
        return storable;
    }

    /// Until a flood spills, its gain is just the inflow so far. Returns the first step that needs routing.
    std::size_t fill_until_spilling(double storable) {
        const auto& steps = schedule_.steps();
        const double total = schedule_.stepped_volume() + steps.back().volume_to_come;
        const auto wet = std::ranges::partition_point(
            steps, [&](const auto& step) { return total - step.volume_to_come < storable; });
        const auto filled = static_cast<float>(wet == steps.begin() ? 0 : total - (wet - 1)->volume_to_come);
        for (std::size_t i = 0; i < width_; ++i) {
            gain_[i] = scale_[i] * filled;
            outlets_.find_segment(i, gain_[i]);
        }
        for (std::size_t i = 0; i < width_; i += stride()) {
            put(outflow_, i,
                outlets_.outflow(i, get(gain_, i), inflow(i, wet == steps.end() ? 0 : wet->first)));
        }
        peak_ = gain_;
        peak_outflow_ = outflow_;
        rounding_ = {};
        return static_cast<std::size_t>(wet - steps.begin());
    }

    HWY_INLINE Vector inflow(std::size_t i, double ordinate) const {
        return hn::Mul(get(scale_, i), all(ordinate));
    }

    /// Steps on at the net inflow of the ordinate `from`, and finds the outflow there, where the ordinate is
    /// `to`.
    HWY_INLINE void rk4_stage(const Lanes& moving, double length, double from, double to,
                              const Lanes& outflow, Lanes& result) {
        for (std::size_t i = 0, width = width_; i < width; i += stride()) {
            const Vector net = hn::MulSub(get(scale_, i), all(from), get(outflow, i));
            put(result, i,
                outlets_.outflow(i, hn::MulAdd(hn::Mul(get(moving, i), all(length)), net, get(gain_, i)),
                                 inflow(i, to)));
        }
    }

    /// The step is a copy, which the stores to lanes cannot be taken to change.
    void rk4_step(const Lanes& moving, const Interval step, int halvings) {
        rk4_stage(moving, step.length / 2, step.first, step.middle, outflow_, stage2_);
        rk4_stage(moving, step.length / 2, step.middle, step.middle, stage2_, stage3_);
        rk4_stage(moving, step.length, step.middle, step.last, stage3_, stage4_);
        const Vector ordinates = all(step.first + 4 * step.middle + step.last);
        for (std::size_t i = 0; i < width_; i += stride()) {
            const Vector ends = hn::Add(get(outflow_, i), get(stage4_, i));
            const Vector middles = hn::Add(get(stage2_, i), get(stage3_, i));
            const Vector net = hn::MulSub(get(scale_, i), ordinates, hn::MulAdd(all(2), middles, ends));
            const Vector change =
                hn::MulSub(hn::Mul(get(moving, i), all(step.length / 6)), net, get(rounding_, i));
            put(change_, i, change);
            put(next_outflow_, i, outlets_.outflow(i, hn::Add(get(gain_, i), change), inflow(i, step.last)));
            put(stage2_, i,
                hn::Add(hn::AbsDiff(ends, middles), hn::AbsDiff(get(stage2_, i), get(stage3_, i))));
        }

        Lanes rough;
        if (!accept_smooth(moving, step, halvings == rk4_max_halvings, rough)) {
            return;
        }
        if (halvings == rk4_max_halvings || ++splits_ > rk4_most_splits + schedule_.steps().size()) {
            throw_too_stiff();
        }
        rk4_step(rough, schedule_.half(step, 0), halvings + 1);
        for (std::size_t i = 0; i < width_; i += stride()) {
            put(rough, i, hn::IfThenElseZero(hn::Lt(get(peak_, i), get(ceiling_, i)), get(rough, i)));
        }
        rk4_step(rough, schedule_.half(step, 1), halvings + 1);
    }

    /// Moves the floods whose step was accurate, marks the others in `rough`, and says whether there are any.
    HWY_INLINE bool accept_smooth(const Lanes& moving, const Interval& step, bool last_try, Lanes& rough) {
        const Vector limit = all(6 * rk4_tolerance / step.length);
        Vector any_rough = all(0);
        for (std::size_t i = 0; i < width_; i += stride()) {
            const Vector next_outflow = get(next_outflow_, i);
            const Vector gap = hn::Add(get(stage2_, i), hn::AbsDiff(next_outflow, get(stage4_, i)));
            Mask smooth = hn::Le(hn::Mul(gap, outlets_.rise_slope(i)), limit);
            if (last_try) {
                smooth = hn::Or(smooth, hn::Ge(hn::Add(get(gain_, i), get(change_, i)), get(ceiling_, i)));
            }
            const Mask accepted = hn::And(smooth, hn::Gt(get(moving, i), all(0)));
            put(rough, i, hn::IfThenZeroElse(smooth, get(moving, i)));
            any_rough = hn::Or(any_rough, get(rough, i));

            const Vector rising = hn::MulSub(get(scale_, i), all(step.first), get(outflow_, i));
            const Vector falling = hn::NegMulAdd(get(scale_, i), all(step.last), next_outflow);
            if (const Mask turned = hn::And(accepted, hn::Gt(hn::Min(rising, falling), all(0)));
                any(turned)) {
                const Vector share = hn::Div(rising, hn::Add(rising, falling));
                const Vector top = hn::MulAdd(hn::Mul(all(step.length / 2), rising), share, get(gain_, i));
                put(peak_, i, hn::IfThenElse(turned, hn::Max(get(peak_, i), top), get(peak_, i)));
            }
            advance(i, accepted, get(change_, i), next_outflow);
        }
        return any(hn::Gt(any_rough, all(0)));
    }

    /// Keeps what the sum lost to rounding, so that many small steps do not drift.
    HWY_INLINE void advance(std::size_t i, Mask moves, Vector change, Vector next_outflow) {
        const Vector before = get(gain_, i);
        const Vector gain = hn::IfThenElse(moves, hn::Add(before, change), before);
        const Vector outflow = hn::IfThenElse(moves, next_outflow, get(outflow_, i));
        put(rounding_, i, hn::IfThenElse(moves, hn::Sub(hn::Sub(gain, before), change), get(rounding_, i)));
        put(gain_, i, gain);
        put(outflow_, i, outflow);
        put(peak_, i, hn::Max(get(peak_, i), gain));
        put(peak_outflow_, i, hn::Max(get(peak_outflow_, i), outflow));
    }

    /// Solves change + outflow · step / 2 = inflow volume - last outflow · step / 2 by Newton's method, a
    /// segment at a time. Gates can make it cycle, so it bisects when it leaves the bracket that it has
    /// found.
    void puls_step(const Interval& step) {
        Lanes& volume = stage2_;
        Lanes& open = stage3_;
        Lanes& trial = stage4_;
        for (std::size_t i = 0; i < width_; i += stride()) {
            const Vector net = hn::MulSub(get(scale_, i), all(step.middle),
                                          hn::Mul(all(1 - schedule_.implicitness()), get(outflow_, i)));
            put(volume, i, hn::MulSub(all(step.length), net, get(rounding_, i)));
        }
        open = moving_;
        trial = gain_;
        too_low_.fill(-HUGE_VALF);
        too_high_.fill(HUGE_VALF);
        for (std::size_t tries = 200 + reservoir_.segments().size();
             improve_puls(volume, step, open, trial);) {
            if (--tries == 0) {
                throw NumericalError("a Puls routing step did not converge");
            }
        }
    }

    HWY_INLINE bool improve_puls(const Lanes& volume, const Interval& step, Lanes& open, Lanes& trial) {
        const double late_time = step.length * schedule_.implicitness();
        const Vector linear_within = all(outlets_.has_weirs() ? last_newton_step : infinity);
        bool any_open = false;
        for (std::size_t i = 0; i < width_; i += stride()) {
            const Mask was_open = hn::Gt(get(open, i), all(0));
            if (!any(was_open)) {
                continue;
            }
            const Vector gain = get(trial, i);
            Vector slope = all(0);
            const Vector outflow = outlets_.outflow(i, gain, inflow(i, step.last), &slope);
            const Vector change = hn::Sub(gain, get(gain_, i));
            const Vector excess = hn::MulAdd(all(late_time), outflow, hn::Sub(change, get(volume, i)));
            const Vector back = hn::Div(excess, hn::MulAdd(all(late_time), slope, all(1)));

            const Vector noise = hn::MulAdd(hn::Add(hn::Abs(gain), hn::Abs(change)), all(1e-6), all(1e-6));
            const Vector newton = hn::Sub(gain, back);
            const Vector below =
                hn::Sub(outlets_.low(i), hn::MulAdd(hn::Abs(outlets_.low(i)), all(3e-7), all(1e-7)));
            const Mask over = hn::Gt(excess, all(0));
            const Vector low = hn::IfThenElse(over, get(too_low_, i), gain);
            const Vector high = hn::IfThenElse(over, gain, get(too_high_, i));
            put(too_low_, i, low);
            put(too_high_, i, high);
            Vector next = hn::Min(hn::Max(newton, below), outlets_.high(i));
            next = hn::IfThenElse(hn::And(hn::Gt(next, low), hn::Lt(next, high)), next,
                                  hn::Mul(all(0.5), hn::Add(low, high)));
            const Mask settled = hn::And(
                hn::Eq(next, newton), hn::Le(hn::Mul(hn::Abs(back), outlets_.rise_slope(i)), linear_within));
            const Mask done =
                hn::And(was_open, hn::Or(settled, hn::Le(hn::Min(hn::Abs(back), hn::Sub(high, low)), noise)));
            advance(i, done, hn::Sub(change, back), hn::NegMulAdd(slope, back, outflow));

            const Mask still_open = hn::AndNot(done, was_open);
            put(open, i, hn::IfThenElseZero(still_open, all(1)));
            put(trial, i, hn::IfThenElse(still_open, next, gain));
            any_open = any_open || any(still_open);
        }
        return any_open;
    }

    /// Stops the floods whose peak has provably passed, and says whether any go on.
    bool retire_after(const Schedule::Step& step) {
        // A long Puls step can overshoot, but never past the peak with less than half the peak's outflow.
        // Gates that follow the inflow may close again, and then only the volume to come bounds the peak.
        const double safety =
            outlets_.follows_inflow() ? 1e12 : (schedule_.method() == RoutingMethod::puls ? 2 : 1);
        Vector any_moving = all(0);
        for (std::size_t i = 0; i < width_; i += stride()) {
            const Vector scale = get(scale_, i);
            const Mask flow_left =
                hn::Gt(hn::Mul(scale, all(safety * step.highest_to_come)), get(peak_outflow_, i));
            const Mask volume_left =
                hn::Gt(hn::MulAdd(scale, all(step.volume_to_come), get(gain_, i)), get(peak_, i));
            const Mask goes_on =
                hn::And(hn::And(flow_left, volume_left), hn::Lt(get(peak_, i), get(ceiling_, i)));
            put(moving_, i, hn::IfThenElseZero(goes_on, get(moving_, i)));
            any_moving = hn::Or(any_moving, get(moving_, i));
        }
        return any(hn::Gt(any_moving, all(0)));
    }

    /// `gain_`, `peak_` and `ceiling_` are storages above each flood's start.
    Lanes scale_{}, moving_{}, gain_{}, rounding_{}, outflow_{}, peak_{}, peak_outflow_{}, ceiling_{};
    Lanes stage2_{}, stage3_{}, stage4_{}, change_{}, next_outflow_{}, too_low_{}, too_high_{};
    LaneOutlets<one_free_weir> outlets_;
    const Reservoir& reservoir_;
    const Schedule& schedule_;
    const FloodBatch& floods_;
    double ceiling_storage_;
    std::size_t width_ = 0;
    std::size_t splits_ = 0;
};

}  // namespace freeboard::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
