// Included once for each instruction set, hence Highway's toggling guard.
#if defined(FREEBOARD_POOL_STEPS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef FREEBOARD_POOL_STEPS_INL
#undef FREEBOARD_POOL_STEPS_INL
#else
#define FREEBOARD_POOL_STEPS_INL
#endif

#include <algorithm>
#include <array>

#include "freeboard/core/error.hpp"
#include "hydraulics/kernels/breach_lanes-inl.hpp"
#include "hydraulics/kernels/outlet_lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace freeboard::inline hydraulics::HWY_NAMESPACE {

/// The lanes from the first up to the end, which are whole vectors.
struct LaneRange {
    std::size_t first;
    std::size_t end;
};

/// What a step changes. The gain is the storage above each flood's start, and the rise and its peak are
/// levels above it. The slope is that of the outflow against the storage.
struct Pools {
    /// Far quicker than an assignment, which also copies the lanes that are not in use.
    HWY_INLINE void take(const Pools& other, LaneRange lanes) {
        for (std::size_t i = lanes.first; i < lanes.end; i += stride()) {
            for (Lanes Pools::*const member : members()) {
                put(this->*member, i, get(other.*member, i));
            }
        }
    }

    /// In some lanes of one vector.
    HWY_INLINE void take(const Pools& other, std::size_t i, Mask lanes) {
        for (Lanes Pools::*const member : members()) {
            put(this->*member, i, hn::IfThenElse(lanes, get(other.*member, i), get(this->*member, i)));
        }
    }

    static constexpr std::array<Lanes Pools::*, 8> members() {
        return {&Pools::gain,  &Pools::rounding, &Pools::outflow, &Pools::last_outflow,
                &Pools::slope, &Pools::rise,     &Pools::peak,    &Pools::peak_outflow};
    }

    Lanes gain, rounding, outflow, last_outflow, slope, rise, peak, peak_outflow;
};

/// In seconds.
struct PoolStep {
    double start;
    double length;
};

/// Steps a block of reservoirs by the implicit trapezoidal rule. Where a pool responds within a step, as an
/// emptied one does, the rule leans to the step's end so that it cannot swing. A step is first tried in all
/// the lanes and then finished, so that the processor need not wait for each vector's square roots.
class PoolSteps {
public:
    PoolSteps(const Reservoir& reservoir, const BlockDam& dam, const FlowSeries& inflows)
        : outlets(reservoir, dam.floods, -infinity), breaches(dam.growth), can_fail(!dam.breaches.empty()) {
        const std::size_t width = hwy::RoundUpTo(inflows.floods(), stride());
        for (std::size_t lane = 0; lane < width; ++lane) {
            const std::size_t flood = std::min(lane, inflows.floods() - 1);
            const double level = dam.floods.initial_level[flood];
            const double storage = reservoir.storage_at(level);
            start_storage_[lane] = static_cast<float>(storage);
            outlets.start(lane, flood, storage, 0);
            if (can_fail) {
                breaches.set(lane, dam.breaches[flood], dam.failure_levels[flood], level);
            }
        }
        for (std::size_t i = 0; i < width; i += stride()) {
            Vector slope = all(0);
            put(now.outflow, i, outlets.outflow(i, all(0), hn::LoadU(Tag(), inflows.row(0) + i), &slope));
            put(now.slope, i, slope);
        }
    }

    /// Makes the first trial of a step, for these mean inflows.
    HWY_INLINE void try_step(LaneRange lanes, PoolStep step, const float* inflows) {
        const Vector length = all(step.length);
        const Vector half = all(step.length / 2);
        for (std::size_t i = lanes.first; i < lanes.end; i += stride()) {
            const Vector slope = get(now.slope, i);
            const Vector damping = hn::Max(hn::MulAdd(half, slope, all(1)), hn::Mul(length, slope));
            const Vector net = hn::Sub(hn::LoadU(Tag(), inflows + i), get(now.outflow, i));
            put(trial_change_, i, hn::Div(hn::Mul(length, net), damping));
        }
        for (std::size_t i = lanes.first; i < lanes.end; i += stride()) {
            keep(i, trial_at(i, get(trial_change_, i), hn::LoadU(Tag(), inflows + i)));
        }
        for (std::size_t i = lanes.first; can_fail && i < lanes.end; i += stride()) {
            if (breaches.has_started(i)) {
                keep(i, with_breach(i, kept_trial(i), breaches.opening(i, step.start + step.length)));
            }
        }
    }

    /// Takes the step that was tried, and returns its mean outflow.
    HWY_INLINE Vector finish_step(std::size_t i, PoolStep step, Vector inflow, Vector inflow_change) {
        const Vector length = all(step.length);
        const Vector half = all(step.length / 2);
        const Vector before = get(now.outflow, i);
        Trial trial = kept_trial(i);

        // The starting outflow acts for half the step, but for no longer than the pool takes to respond.
        Vector early = half;
        if (const Vector slope = hn::Max(trial.slope, get(now.slope, i));
            HWY_UNLIKELY(any(hn::Gt(hn::Mul(half, slope), all(1))))) {
            early = hn::IfThenElse(hn::Gt(hn::Mul(half, slope), all(1)), hn::Div(all(1), slope), half);
        }
        const Vector late = hn::Sub(length, early);
        // Nor can it release more water than there is, as a steady release would from a pool that is nearly
        // empty.
        const Vector water =
            hn::Max(hn::MulAdd(length, inflow, hn::Add(get(start_storage_, i), get(now.gain, i))), all(0));
        // Leaning to the end overstates a rising outflow, and a pool so quick rises as its inflow does.
        const Vector early_volume =
            hn::Min(hn::NegMulAdd(hn::Sub(half, early), inflow_change, hn::Mul(early, before)), water);
        const Vector volume = hn::MulSub(length, inflow, early_volume);
        Vector back = correction(trial, late, volume);
        if (HWY_UNLIKELY(any(is_large(i, trial, back, late)))) {
            back = settle(i, step, inflow, late, volume);
            trial = kept_trial(i);
        }

        // What the sum loses to rounding is carried forward, so that many small steps do not drift.
        const Vector change = hn::Sub(hn::Sub(trial.change, back), get(now.rounding, i));
        const Vector gain = hn::Add(get(now.gain, i), change);
        const Vector outflow = hn::Max(hn::NegMulAdd(trial.slope, back, trial.outflow), all(0));
        const Vector rise = outlets.table.rise(i, gain);
        put(now.rounding, i, hn::Sub(hn::Sub(gain, get(now.gain, i)), change));
        put(now.gain, i, gain);
        put(now.last_outflow, i, before);
        put(now.outflow, i, outflow);
        put(now.slope, i, trial.slope);
        put(now.rise, i, rise);
        put(now.peak_outflow, i, hn::Max(get(now.peak_outflow, i), outflow));
        put(now.peak, i, hn::Max(get(now.peak, i), rise));
        return hn::Mul(hn::MulAdd(late, outflow, early_volume), all(1 / step.length));
    }

    /// The same where the outflow has corners, as that of a table or of gates does. The rule misplaces much
    /// water in a step that passes a sharp one, so such a step is taken again in parts.
    HWY_INLINE Vector finish_step_at_corners(std::size_t i, PoolStep step, Vector inflow,
                                             Vector next_inflow) {
        before_.take(now, {i, i + stride()});
        const Vector mean = finish_step(i, step, inflow, all(0));
        const Vector change = hn::Sub(get(now.gain, i), get(before_.gain, i));
        const Vector outflow_change = hn::Sub(get(now.outflow, i), get(before_.outflow, i));
        // The outflow at each end lies off the tangent at the other. The lesser gap measures the corner.
        const Vector corner = hn::Min(hn::AbsDiff(outflow_change, hn::Mul(get(before_.slope, i), change)),
                                      hn::AbsDiff(outflow_change, hn::Mul(get(now.slope, i), change)));
        const Vector misplaced = hn::Mul(corner, all(step.length / 2));
        Mask is_rough = hn::Gt(hn::Mul(misplaced, outlets.table.rise_slope(i)), all(corner_error));
        if (can_fail) {
            // A breach's flow bends far more, and the level behind it no longer matters.
            is_rough = hn::AndNot(breaches.started(i), is_rough);
        }
        if (HWY_LIKELY(!any(is_rough))) {
            return mean;
        }
        return hn::IfThenElse(is_rough, retake_in_parts(i, step, inflow, next_inflow, is_rough), mean);
    }

    Pools now{};
    LaneOutlets<SegmentLanes, false> outlets;
    LaneBreaches breaches;
    bool can_fail;

private:
    /// A Newton step this small, in metres, leaves an error of about its square.
    static constexpr double last_newton_step = 1e-3;
    static constexpr int most_tries = 200;
    /// A step that a corner may have put out by so many metres is cut into so many parts.
    static constexpr double corner_error = 2e-3;
    static constexpr int corner_parts = 12;

    /// A trial of the step's change in storage, and what follows from it.
    struct Trial {
        Vector change;
        Vector outflow;
        Vector slope;
    };

    HWY_INLINE void keep(std::size_t i, const Trial& trial) {
        put(trial_change_, i, trial.change);
        put(trial_outflow_, i, trial.outflow);
        put(trial_slope_, i, trial.slope);
    }

    HWY_INLINE Trial kept_trial(std::size_t i) const {
        return {get(trial_change_, i), get(trial_outflow_, i), get(trial_slope_, i)};
    }

    HWY_INLINE Trial trial_at(std::size_t i, Vector change, Vector inflow) {
        Trial trial{change, all(0), all(0)};
        trial.outflow = outlets.outflow(i, hn::Add(get(now.gain, i), change), inflow, &trial.slope);
        return trial;
    }

    HWY_INLINE Trial with_breach(std::size_t i, const Trial& trial,
                                 const LaneBreaches::Opening& opening) const {
        const Vector rise = outlets.table.rise(i, hn::Add(get(now.gain, i), trial.change));
        Vector per_metre = all(0);
        const Vector flow = breaches.flow(opening, rise, per_metre);
        return {trial.change, hn::Add(trial.outflow, flow),
                hn::MulAdd(per_metre, outlets.table.rise_slope(i), trial.slope)};
    }

    /// Newton's step back toward change + late · outflow = volume.
    static HWY_INLINE Vector correction(const Trial& trial, Vector late, Vector volume) {
        return hn::Div(hn::MulAdd(late, trial.outflow, hn::Sub(trial.change, volume)),
                       hn::MulAdd(late, trial.slope, all(1)));
    }

    /// Whether a correction is too large to be the last. One that leaves the trial's segment of the table
    /// carries that segment's outflow past its end, which misplaces much water where a steep release levels
    /// off.
    HWY_INLINE Mask is_large(std::size_t i, const Trial& trial, Vector back, Vector late) const {
        const Vector gain = hn::Add(get(now.gain, i), hn::Sub(trial.change, back));
        const Vector past_end =
            hn::AbsDiff(gain, hn::Min(hn::Max(gain, outlets.table.low(i)), outlets.table.high(i)));
        const Vector volume = hn::Max(hn::Abs(back), hn::Mul(past_end, hn::Mul(late, trial.slope)));
        return hn::Gt(hn::Mul(volume, outlets.table.rise_slope(i)), all(last_newton_step));
    }

    /// Improves a poor trial, bisecting where Newton's step would leave the bracket that it has found.
    /// Returns the last correction.
    HWY_NOINLINE Vector settle(std::size_t i, PoolStep step, Vector inflow, Vector late, Vector volume) {
        const bool has_breach = can_fail && breaches.has_started(i);
        const LaneBreaches::Opening opening = breaches.opening(i, step.start + step.length);
        Trial trial = kept_trial(i);
        Vector low = all(-infinity);
        Vector high = all(infinity);
        for (int tries = 0; tries < most_tries; ++tries) {
            const Vector back = correction(trial, late, volume);
            const Mask is_over = hn::Gt(back, all(0));
            low = hn::IfThenElse(is_over, low, trial.change);
            high = hn::IfThenElse(is_over, trial.change, high);
            const Vector noise =
                hn::Mul(all(1e-6), hn::Add(hn::Abs(get(now.gain, i)), hn::Abs(trial.change)));
            const Mask is_open = hn::And(is_large(i, trial, back, late),
                                         hn::Gt(hn::Min(hn::Abs(back), hn::Sub(high, low)), noise));
            if (!any(is_open)) {
                keep(i, trial);
                return back;
            }
            Vector next = hn::Sub(trial.change, back);
            next = hn::IfThenElse(hn::And(hn::Gt(next, low), hn::Lt(next, high)), next,
                                  hn::Mul(all(0.5), hn::Add(low, high)));
            trial = trial_at(i, hn::IfThenElse(is_open, next, trial.change), inflow);
            if (has_breach) {
                trial = with_breach(i, trial, opening);
            }
        }
        throw NumericalError("a routing step on the river did not converge");
    }

    /// Returns the mean outflow. The other lanes keep their step, so that a flood's result does not depend on
    /// the width of a vector.
    HWY_NOINLINE Vector retake_in_parts(std::size_t i, PoolStep step, Vector inflow, Vector next_inflow,
                                        Mask is_rough) {
        const LaneRange lanes{i, i + stride()};
        Pools whole;
        whole.take(now, lanes);
        now.take(before_, lanes);
        // The inflow is a line through its mean, which is never so steep as to pass zero.
        const Vector steepest = hn::Abs(inflow);
        const Vector change = hn::Min(hn::Max(hn::Sub(next_inflow, inflow), hn::Neg(steepest)), steepest);
        const Vector change_in_part = hn::Mul(change, all(1.0 / corner_parts));
        const double length = step.length / corner_parts;
        Vector sum = all(0);
        Lanes inflows{};
        for (int index = 0; index < corner_parts; ++index) {
            const PoolStep part{step.start + index * length, length};
            put(inflows, i, hn::MulAdd(change_in_part, all(index - (corner_parts - 1) / 2.0), inflow));
            try_step(lanes, part, inflows.data());
            sum = hn::Add(sum, finish_step(i, part, get(inflows, i), change_in_part));
        }
        put(now.last_outflow, i, get(before_.outflow, i));
        now.take(whole, i, hn::Not(is_rough));
        return hn::Mul(sum, all(1.0 / corner_parts));
    }

    Lanes start_storage_{}, trial_change_{}, trial_outflow_{}, trial_slope_{};
    Pools before_{};
};

}  // namespace freeboard::inline hydraulics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
