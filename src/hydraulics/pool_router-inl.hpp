// Included once for each instruction set, hence Highway's toggling guard.
#if defined(FREEBOARD_POOL_ROUTER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef FREEBOARD_POOL_ROUTER_INL
#undef FREEBOARD_POOL_ROUTER_INL
#else
#define FREEBOARD_POOL_ROUTER_INL
#endif

#include <algorithm>
#include <optional>

#include "freeboard/core/error.hpp"
#include "hydraulics/breach_lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace freeboard::HWY_NAMESPACE {

/// Routes a block of whole hydrographs through a reservoir, by the implicit trapezoidal rule. Where the pool
/// responds within a step, as an emptied one does, the rule leans to the step's end so that it cannot swing.
class PoolRouter {
public:
    PoolRouter(const Reservoir& reservoir, const BlockDam& dam, FlowSeries& flows)
        : outlets_(reservoir, dam.floods),
          breaches_(dam.growth),
          floods_(dam.floods),
          flows_(flows),
          width_(hwy::RoundUpTo(flows.floods(), stride())),
          can_fail_(!dam.breaches.empty()) {
        for (std::size_t lane = 0; lane < width_; ++lane) {
            const std::size_t flood = std::min(lane, flows.floods() - 1);
            const double level = floods_.initial_level[flood];
            room_[lane] = static_cast<float>(dam.crest_levels[flood] - level);
            outlets_.start(lane, floods_, flood, reservoir.storage_at(level),
                           reservoir.segment_at_level(level));
            outlets_.find_segment(lane, 0);
            if (can_fail_) {
                breaches_.set(lane, dam.breaches[flood], dam.failure_levels[flood], level);
            }
        }
        for (std::size_t i = 0; i < width_; i += stride()) {
            Vector slope = all(0);
            put(outflow_, i, outlets_.outflow(i, all(0), hn::LoadU(Tag(), flows.row(0) + i), &slope));
            put(slope_, i, slope);
            put(counts_, i,
                hn::IfThenElseZero(hn::Lt(hn::Iota(Tag(), i), all(static_cast<double>(flows.floods()))),
                                   all(1)));
        }
    }

    DamPassage route(std::optional<std::size_t> stop_from) {
        DamPassage passage;
        for (std::size_t step = 0; step < flows_.steps(); ++step) {
            if (take_step(step)) {
                passage.end_of_rise = step + 1;
            } else if (stop_from && step >= *stop_from) {
                break;
            }
        }
        for (std::size_t flood = 0; flood < flows_.floods(); ++flood) {
            passage.peak_levels.push_back(floods_.initial_level[flood] + peak_[flood]);
            passage.peak_outflows.push_back(peak_outflow_[flood]);
            passage.breach_starts.push_back(breaches_.start(flood));
            passage.stored.push_back(gain_[flood]);
        }
        return passage;
    }

private:
    /// A Newton step this small, in metres, leaves an error of about its square.
    static constexpr double last_newton_step = 1e-3;
    /// A level has stopped rising if, in half as long again, it would gain less than so many metres, or than
    /// this
    /// share of its room below the crest. The last trickle from above could otherwise fill a low pool for
    /// months.
    static constexpr double unnoticed_rise = 2e-3;
    static constexpr double unnoticed_share = 0.02;
    static constexpr int most_tries = 200;

    /// A trial of the step's change in storage, and what follows from it.
    struct Trial {
        Vector change;
        Vector outflow;
        /// Of the outflow against the storage.
        Vector slope;
    };

    /// Says whether any level rose or any breach grew.
    bool take_step(std::size_t step) {
        const double length = flows_.step();
        const double time = static_cast<double>(step) * length;
        const Vector steps_ahead = all(static_cast<double>(step + 2) / 2);
        float* const row = flows_.row(step);
        Vector active = all(0);
        for (std::size_t i = 0; i < width_; i += stride()) {
            const Vector rise_before = get(rise_, i);
            const Vector inflow = hn::LoadU(Tag(), row + i);
            Vector growing = all(0);
            if (can_fail_ && breaches_.has_started(i)) {
                const LaneBreaches::Opening opening = breaches_.opening(i, time + length, growing);
                hn::StoreU(advance(i, inflow, &opening), Tag(), row + i);
            } else {
                hn::StoreU(advance(i, inflow, nullptr), Tag(), row + i);
            }
            const Vector rise = get(rise_, i);
            if (can_fail_) {
                breaches_.start_if_passed(i, rise_before, rise, time, length);
                growing = hn::Or(growing, hn::IfThenElseZero(breaches_.started_after(i, time), all(1)));
            }
            const Vector least_rise =
                hn::Max(hn::Mul(hn::Sub(get(room_, i), rise), all(unnoticed_share)), all(unnoticed_rise));
            const Vector rising = hn::IfThenElseZero(
                hn::Gt(hn::Mul(hn::Sub(rise, rise_before), steps_ahead), least_rise), all(1));
            active = hn::Or(active, hn::And(hn::Or(growing, rising), get(counts_, i)));
        }
        return any(hn::Gt(active, all(0)));
    }

    HWY_INLINE Trial trial_at(std::size_t i, Vector change, Vector inflow,
                              const LaneBreaches::Opening* opening) {
        const Vector gain = hn::Add(get(gain_, i), change);
        Trial trial{change, all(0), all(0)};
        trial.outflow = outlets_.outflow(i, gain, inflow, &trial.slope);
        if (opening != nullptr) {
            Vector per_metre = all(0);
            trial.outflow =
                hn::Add(trial.outflow, breaches_.flow(*opening, outlets_.rise(i, gain), per_metre));
            trial.slope = hn::MulAdd(per_metre, outlets_.rise_slope(i), trial.slope);
        }
        return trial;
    }

    /// Newton's step back toward change + late · outflow = volume.
    static HWY_INLINE Vector correction(const Trial& trial, Vector late, Vector volume) {
        return hn::Div(hn::MulAdd(late, trial.outflow, hn::Sub(trial.change, volume)),
                       hn::MulAdd(late, trial.slope, all(1)));
    }

    HWY_INLINE Mask is_large(std::size_t i, Vector back) const {
        return hn::Gt(hn::Mul(hn::Abs(back), outlets_.rise_slope(i)), all(last_newton_step));
    }

    /// Takes one step, and returns its mean outflow.
    HWY_INLINE Vector advance(std::size_t i, Vector inflow, const LaneBreaches::Opening* opening) {
        const Vector length = all(flows_.step());
        const Vector half = all(flows_.step() / 2);
        const Vector before = get(outflow_, i);
        const Vector damping =
            hn::Max(hn::MulAdd(half, get(slope_, i), all(1)), hn::Mul(length, get(slope_, i)));
        Trial trial =
            trial_at(i, hn::Div(hn::Mul(length, hn::Sub(inflow, before)), damping), inflow, opening);

        // The starting outflow acts for half the step, but for no longer than the pool takes to respond.
        Vector early = half;
        if (const Vector slope = hn::Max(trial.slope, get(slope_, i));
            HWY_UNLIKELY(any(hn::Gt(hn::Mul(half, slope), all(1))))) {
            early = hn::IfThenElse(hn::Gt(hn::Mul(half, slope), all(1)), hn::Div(all(1), slope), half);
        }
        const Vector late = hn::Sub(length, early);
        const Vector volume = hn::MulSub(length, inflow, hn::Mul(early, before));
        Vector back = correction(trial, late, volume);
        if (HWY_UNLIKELY(any(is_large(i, back)))) {
            back = settle(i, trial, inflow, opening, late, volume);
        }

        // What the sum loses to rounding is carried forward, so that many small steps do not drift.
        const Vector change = hn::Sub(hn::Sub(trial.change, back), get(rounding_, i));
        const Vector gain = hn::Add(get(gain_, i), change);
        const Vector outflow = hn::Max(hn::NegMulAdd(trial.slope, back, trial.outflow), all(0));
        const Vector rise = outlets_.rise(i, gain);
        put(rounding_, i, hn::Sub(hn::Sub(gain, get(gain_, i)), change));
        put(gain_, i, gain);
        put(outflow_, i, outflow);
        put(slope_, i, trial.slope);
        put(rise_, i, rise);
        put(peak_outflow_, i, hn::Max(get(peak_outflow_, i), outflow));
        put(peak_, i, hn::Max(get(peak_, i), rise));
        return hn::Mul(hn::MulAdd(early, before, hn::Mul(late, outflow)), all(1 / flows_.step()));
    }

    /// Improves a poor trial, bisecting where Newton's step would leave the bracket that it has found.
    /// Returns the last correction.
    HWY_NOINLINE Vector settle(std::size_t i, Trial& trial, Vector inflow,
                               const LaneBreaches::Opening* opening, Vector late, Vector volume) {
        Vector low = all(-infinity);
        Vector high = all(infinity);
        for (int tries = 0; tries < most_tries; ++tries) {
            const Vector back = correction(trial, late, volume);
            const Mask is_over = hn::Gt(back, all(0));
            low = hn::IfThenElse(is_over, low, trial.change);
            high = hn::IfThenElse(is_over, trial.change, high);
            const Vector noise = hn::Mul(all(1e-6), hn::Add(hn::Abs(get(gain_, i)), hn::Abs(trial.change)));
            const Mask is_open =
                hn::And(is_large(i, back), hn::Gt(hn::Min(hn::Abs(back), hn::Sub(high, low)), noise));
            if (!any(is_open)) {
                return back;
            }
            Vector next = hn::Sub(trial.change, back);
            next = hn::IfThenElse(hn::And(hn::Gt(next, low), hn::Lt(next, high)), next,
                                  hn::Mul(all(0.5), hn::Add(low, high)));
            trial = trial_at(i, hn::IfThenElse(is_open, next, trial.change), inflow, opening);
        }
        throw NumericalError("a routing step on the river did not converge");
    }

    /// `gain_` is the storage above each flood's start, and `rise_`, `peak_` and the crest's `room_` are
    /// levels above it. `counts_` is 0 in the lanes that only fill a vector.
    Lanes gain_{}, rounding_{}, outflow_{}, slope_{}, rise_{}, peak_{}, room_{}, peak_outflow_{}, counts_{};
    LaneOutlets<false> outlets_;
    LaneBreaches breaches_;
    const FloodBatch& floods_;
    FlowSeries& flows_;
    std::size_t width_;
    bool can_fail_;
};

}  // namespace freeboard::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
