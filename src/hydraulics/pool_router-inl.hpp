// Included once for each instruction set, hence Highway's toggling guard.
#if defined(FREEBOARD_POOL_ROUTER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef FREEBOARD_POOL_ROUTER_INL
#undef FREEBOARD_POOL_ROUTER_INL
#else
#define FREEBOARD_POOL_ROUTER_INL
#endif

#include <algorithm>
#include <cmath>

#include "freeboard/core/error.hpp"
#include "hydraulics/breach_lanes-inl.hpp"
#include "hydraulics/outlet_lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace freeboard::HWY_NAMESPACE {

/// Routes a block of whole hydrographs through a reservoir, by the implicit trapezoidal rule. Where the pool
/// responds within a step, as an emptied one does, the rule leans to the step's end so that it cannot swing.
/// While every flow is smooth and no breach grows, one step takes in several rows of the hydrographs.
class PoolRouter {
public:
    PoolRouter(const Reservoir& reservoir, const BlockDam& dam, FlowSeries& flows)
        : outlets_(reservoir, dam.floods, -infinity),
          breaches_(dam.growth),
          dam_(dam),
          flows_(flows),
          width_(hwy::RoundUpTo(flows.floods(), stride())),
          can_fail_(!dam.breaches.empty()),
          // Gates that follow the inflow would lag behind it.
          most_rows_(outlets_.follows_inflow()
                         ? 1
                         : static_cast<std::size_t>(std::min(dam.longest_step / flows.step(), most_rows))) {
        for (std::size_t lane = 0; lane < width_; ++lane) {
            const std::size_t flood = std::min(lane, flows.floods() - 1);
            const double level = dam.floods.initial_level[flood];
            also_held_[lane] = dam.also_held[lane] ? 1 : 0;
            room_[lane] = static_cast<float>(dam.crest_levels[flood] - level);
            outlets_.start(lane, flood, reservoir.storage_at(level), 0);
            if (can_fail_) {
                breaches_.set(lane, dam.breaches[flood], dam.failure_levels[flood], level);
            }
        }
        for (std::size_t i = 0; i < width_; i += stride()) {
            Vector slope = all(0);
            put(now_.outflow, i, outlets_.outflow(i, all(0), hn::LoadU(Tag(), flows.row(0) + i), &slope));
            put(now_.slope, i, slope);
            put(counts_, i,
                hn::IfThenElseZero(hn::Lt(hn::Iota(Tag(), i), all(static_cast<double>(flows.floods()))),
                                   all(1)));
        }
    }

    DamPassage route() {
        DamPassage passage;
        // Until a breach starts, the dam that holds is this very one.
        bool awaits_holding = can_fail_ && dam_.also_held.any();
        std::vector<double> held_levels;
        for (std::size_t row = 0; row < flows_.steps(); row = step_from(row)) {
            if (awaits_holding && breaches_.has_started_in(also_held_, width_)) {
                awaits_holding = false;
                PoolRouter holding = *this;
                holding.hold_from(row);
                held_levels = holding.peak_levels();
                passage.end_of_rise = holding.end_of_rise_;
            }
        }
        passage.peak_levels = peak_levels();
        passage.levels_if_held = passage.peak_levels;
        for (std::size_t flood = 0; flood < flows_.floods(); ++flood) {
            if (!held_levels.empty() && breaches_.start(flood) < infinity) {
                passage.levels_if_held[flood] = held_levels[flood];
            }
            passage.peak_outflows.push_back(now_.peak_outflow[flood]);
            passage.breach_starts.push_back(breaches_.start(flood));
            passage.stored.push_back(now_.gain[flood]);
        }
        passage.end_of_rise = std::max(passage.end_of_rise, end_of_rise_);
        return passage;
    }

private:
    /// A Newton step this small, in metres, leaves an error of about its square.
    static constexpr double last_newton_step = 1e-3;
    /// A level has stopped rising if, in half as long again, it would gain less than so many metres, or than
    /// this share of its distance from the crest. The last trickle from above could otherwise fill a low pool
    /// for months.
    static constexpr double unnoticed_rise = 2e-3;
    static constexpr double unnoticed_share = 0.02;
    static constexpr int most_tries = 200;

    /// A long step takes in from the least to the most rows. After one fails, the next waits a while.
    static constexpr std::size_t least_rows = 3;
    static constexpr double most_rows = 128;
    static constexpr std::size_t rows_between_tries = 6;
    /// Within a long step, the inflow and the outflow may stray from straight lines by these shares of
    /// themselves. A flood does as much in the steps that are chosen for it, and the outflow more at a corner
    /// of the table. A flow counts as at least a part of the peak so far, and as at least so many m3/s.
    static constexpr double inflow_bend = 6e-4;
    static constexpr double outflow_bend = 2.5e-3;
    static constexpr double least_share_of_peak = 0.25;
    static constexpr double least_flow = 0.01;
    /// The flows do not show how well a narrow pool's level is followed, so a long step may also put that out
    /// by only so many metres.
    static constexpr double level_error = 5e-4;

    /// What a step changes. The gain is the storage above each flood's start, and the rise and its peak are
    /// levels above it.
    struct Pools {
        /// Far quicker than an assignment, which also copies the lanes that are not in use.
        HWY_INLINE void take(const Pools& other, std::size_t width) {
            for (std::size_t i = 0; i < width; i += stride()) {
                for (Lanes Pools::*const member :
                     {&Pools::gain, &Pools::rounding, &Pools::outflow, &Pools::last_outflow, &Pools::slope,
                      &Pools::rise, &Pools::peak, &Pools::peak_outflow}) {
                    put(this->*member, i, get(other.*member, i));
                }
            }
        }

        Lanes gain, rounding, outflow, last_outflow, slope, rise, peak, peak_outflow;
    };

    /// A trial of the step's change in storage, and what follows from it.
    struct Trial {
        Vector change;
        Vector outflow;
        /// Of the outflow against the storage.
        Vector slope;
    };

    /// Returns the row after those that it took in.
    std::size_t step_from(std::size_t row) {
        if (!try_long_step(row)) {
            take_step(row);
        }
        row += last_rows_;
        if (is_growing_ || is_rising_) {
            end_of_rise_ = row;
        }
        return row;
    }

    /// Goes on without breaches to the last peak, and leaves the flows as they are.
    void hold_from(std::size_t row) {
        can_fail_ = false;
        writes_outflows_ = false;
        is_growing_ = false;
        counts_ = also_held_;
        do {
            row = step_from(row);
        } while (row < flows_.steps() && (is_rising_ || row <= dam_.end_of_rise));
    }

    std::vector<double> peak_levels() const {
        std::vector<double> levels(flows_.floods());
        for (std::size_t flood = 0; flood < levels.size(); ++flood) {
            levels[flood] = dam_.floods.initial_level[flood] + now_.peak[flood];
        }
        return levels;
    }

    void take_step(std::size_t row) {
        const double length = flows_.step();
        const double time = static_cast<double>(row) * length;
        float* const flows = flows_.row(row);
        Vector any_growing = try_step(time, length, flows);
        Vector any_rising = all(0);
        for (std::size_t i = 0; i < width_; i += stride()) {
            const Vector rise_before = get(now_.rise, i);
            const Vector outflow = finish_step(i, time, length, hn::LoadU(Tag(), flows + i), all(0));
            if (writes_outflows_) {
                hn::StoreU(outflow, Tag(), flows + i);
            }
            if (can_fail_) {
                breaches_.start_if_passed(i, rise_before, get(now_.rise, i), time, length);
                any_growing = hn::Or(any_growing,
                                     hn::IfThenElseZero(breaches_.started_after(i, time), get(counts_, i)));
            }
            any_rising = hn::Or(any_rising, rising(i, rise_before, static_cast<double>(row + 2) / 2));
        }
        is_growing_ = any(hn::Gt(any_growing, all(0)));
        is_rising_ = any(hn::Gt(any_rising, all(0)));
        last_rows_ = 1;
    }

    /// 1 where a level has risen notably, with so many such steps ahead.
    HWY_INLINE Vector rising(std::size_t i, Vector rise_before, double steps_ahead) const {
        const Vector rise = get(now_.rise, i);
        const Vector least_rise =
            hn::Max(hn::Mul(hn::AbsDiff(get(room_, i), rise), all(unnoticed_share)), all(unnoticed_rise));
        return hn::IfThenElseZero(hn::Gt(hn::Mul(hn::Sub(rise, rise_before), all(steps_ahead)), least_rise),
                                  get(counts_, i));
    }

    /// Takes as long a step as is accurate, if any is. A bend grows with the square of the step.
    bool try_long_step(std::size_t row) {
        if (is_growing_ || row < next_try_) {
            return false;
        }
        for (std::size_t rows = std::min({wanted_rows_, most_rows_, flows_.steps() - 1 - row});
             rows >= least_rows; rows = wanted_rows_) {
            double bend = read_inflows(row, rows);
            if (bend <= 1) {
                bend = std::max(bend, take_long_step(row, rows));
            }
            wanted_rows_ = static_cast<std::size_t>(static_cast<double>(rows) *
                                                    std::clamp(0.9 / std::sqrt(bend), 0.4, 2.0));
            if (bend <= 1) {
                wanted_rows_ = std::max(wanted_rows_, least_rows);
                return true;
            }
        }
        wanted_rows_ = least_rows;
        next_try_ = row + rows_between_tries;
        return false;
    }

    /// The bend of a flow as a share of it, in the lanes that count.
    HWY_INLINE Vector relative_bend(std::size_t i, Vector bend, Vector flow) const {
        const Vector least = hn::MulAdd(get(now_.peak_outflow, i), all(least_share_of_peak), all(least_flow));
        return hn::Div(hn::Mul(bend, get(counts_, i)), hn::Max(flow, least));
    }

    static double highest_of(Vector values) { return hn::GetLane(hn::MaxOfLanes(Tag(), values)); }

    /// Finds the mean inflows of some rows, and how they change. Returns their bend over what it may be.
    double read_inflows(std::size_t row, std::size_t rows) {
        const Vector share = all(1 / static_cast<double>(rows));
        const float* const first = flows_.row(row);
        Lanes sums;
        Lanes bends;
        for (std::size_t i = 0; i < width_; i += stride()) {
            const Vector inflow = hn::LoadU(Tag(), first + i);
            put(inflow_change_, i, hn::Sub(hn::LoadU(Tag(), flows_.row(row + rows) + i), inflow));
            put(sums, i, inflow);
            put(bends, i, all(0));
        }
        // Row by row, which is how the flows lie in memory.
        const std::size_t width = width_;
        for (std::size_t next = 1; next < rows; ++next) {
            const float* const inflows = flows_.row(row + next);
            const Vector along = hn::Mul(all(static_cast<double>(next)), share);
            for (std::size_t i = 0; i < width; i += stride()) {
                const Vector inflow = hn::LoadU(Tag(), inflows + i);
                const Vector line = hn::MulAdd(get(inflow_change_, i), along, hn::LoadU(Tag(), first + i));
                put(sums, i, hn::Add(get(sums, i), inflow));
                put(bends, i, hn::Max(get(bends, i), hn::AbsDiff(inflow, line)));
            }
        }
        Vector worst = all(0);
        for (std::size_t i = 0; i < width; i += stride()) {
            put(mean_inflow_, i, hn::Mul(get(sums, i), share));
            worst = hn::Max(worst, relative_bend(i, get(bends, i), get(mean_inflow_, i)));
        }
        return highest_of(worst) / inflow_bend;
    }

    /// How far a long step, just taken, may have put the level out. A bend in the outflow misplaces some
    /// water, unless the pool responds in time to undo that. A level that turns within the step peaks unseen.
    HWY_INLINE Vector level_error_of(std::size_t i, Vector seconds, Vector bend, Vector slope_before) const {
        // A quick pool's outflow is taken to rise as its inflow does, which fails where the release levels
        // off.
        const Vector outflow_change = hn::Sub(get(now_.outflow, i), get(now_.last_outflow, i));
        const Mask has_slowed = hn::And(hn::Gt(hn::Mul(seconds, slope_before), all(2)),
                                        hn::Gt(slope_before, hn::Mul(get(now_.slope, i), all(2))));
        const Vector lag =
            hn::IfThenElseZero(has_slowed, hn::AbsDiff(outflow_change, get(inflow_change_, i)));
        const Vector misplaced = hn::Div(hn::Mul(hn::MulAdd(bend, all(2.0 / 3), lag), seconds),
                                         hn::MulAdd(seconds, get(now_.slope, i), all(1)));
        const Vector half_change = hn::Mul(get(inflow_change_, i), all(0.5));
        const Vector filling = hn::Sub(hn::Sub(get(mean_inflow_, i), half_change), get(now_.last_outflow, i));
        const Vector draining = hn::Sub(get(now_.outflow, i), hn::Add(get(mean_inflow_, i), half_change));
        const Vector lesser = hn::Min(filling, draining);
        const Vector unseen = hn::IfThenElseZero(
            hn::Gt(lesser, all(0)), hn::Div(hn::Mul(hn::Mul(lesser, lesser), hn::Mul(seconds, all(0.5))),
                                            hn::Add(filling, draining)));
        return hn::Mul(hn::Mul(hn::Add(misplaced, unseen), outlets_.table.rise_slope(i)), get(counts_, i));
    }

    /// Returns the outflows' bend or the levels' error, over what it may be. The step is taken back if that
    /// is above 1, as it is when a breach would start.
    double take_long_step(std::size_t row, std::size_t rows) {
        const auto count = static_cast<double>(rows);
        const auto last_count = static_cast<double>(last_rows_);
        Pools before;
        before.take(now_, width_);
        Vector worst = all(0);
        Vector worst_level = all(0);
        Vector any_rising = all(0);
        const double time = static_cast<double>(row) * flows_.step();
        try_step(time, count * flows_.step(), mean_inflow_.data());
        for (std::size_t i = 0; i < width_; i += stride()) {
            put(mean_outflow_, i,
                finish_step(i, time, count * flows_.step(), get(mean_inflow_, i), get(inflow_change_, i)));
        }
        for (std::size_t i = 0; i < width_; i += stride()) {
            const Vector start = get(before.outflow, i);
            const Vector foreseen =
                hn::MulAdd(hn::Sub(start, get(before.last_outflow, i)), all(count / last_count), start);
            const Vector bend =
                hn::Mul(hn::AbsDiff(get(now_.outflow, i), foreseen), all(count / (count + last_count) / 4));
            worst = hn::Max(worst, relative_bend(i, bend, hn::Max(start, get(mean_inflow_, i))));
            worst_level = hn::Max(worst_level,
                                  level_error_of(i, all(count * flows_.step()), bend, get(before.slope, i)));
            if (can_fail_) {
                worst = hn::IfThenElse(breaches_.is_passed(i, get(now_.rise, i)), all(1), worst);
            }
            any_rising =
                hn::Or(any_rising, rising(i, get(before.rise, i), static_cast<double>(row + 2) / 2 / count));
        }
        const double bend = std::max(highest_of(worst) / outflow_bend, highest_of(worst_level) / level_error);
        if (bend > 1) {
            now_.take(before, width_);
            return bend;
        }
        if (writes_outflows_) {
            write_outflows(row, rows);
        }
        is_rising_ = any(hn::Gt(any_rising, all(0)));
        last_rows_ = rows;
        return bend;
    }

    /// A straight line through the step's mean, so that no water is lost.
    void write_outflows(std::size_t row, std::size_t rows) {
        const std::size_t width = width_;
        Lanes per_row;
        for (std::size_t i = 0; i < width; i += stride()) {
            const Vector mean = get(mean_outflow_, i);
            const Vector steepest = hn::Abs(hn::Add(mean, mean));
            const Vector change =
                hn::Min(hn::Max(hn::Sub(get(now_.outflow, i), get(now_.last_outflow, i)), hn::Neg(steepest)),
                        steepest);
            put(per_row, i, hn::Mul(change, all(1 / static_cast<double>(rows))));
        }
        for (std::size_t next = 0; next < rows; ++next) {
            float* const outflows = flows_.row(row + next);
            const Vector past_middle = all(static_cast<double>(next) - static_cast<double>(rows - 1) / 2);
            for (std::size_t i = 0; i < width; i += stride()) {
                hn::StoreU(hn::MulAdd(get(per_row, i), past_middle, get(mean_outflow_, i)), Tag(),
                           outflows + i);
            }
        }
    }

    HWY_INLINE Trial trial_at(std::size_t i, Vector change, Vector inflow,
                              const LaneBreaches::Opening* opening) {
        const Vector gain = hn::Add(get(now_.gain, i), change);
        Trial trial{change, all(0), all(0)};
        trial.outflow = outlets_.outflow(i, gain, inflow, &trial.slope);
        if (opening != nullptr) {
            add_breach(i, *opening, trial);
        }
        return trial;
    }

    HWY_INLINE void add_breach(std::size_t i, const LaneBreaches::Opening& opening, Trial& trial) const {
        const Vector rise = outlets_.table.rise(i, hn::Add(get(now_.gain, i), trial.change));
        Vector per_metre = all(0);
        trial.outflow = hn::Add(trial.outflow, breaches_.flow(opening, rise, per_metre));
        trial.slope = hn::MulAdd(per_metre, outlets_.table.rise_slope(i), trial.slope);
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
        const Vector gain = hn::Add(get(now_.gain, i), hn::Sub(trial.change, back));
        const Vector past_end =
            hn::AbsDiff(gain, hn::Min(hn::Max(gain, outlets_.table.low(i)), outlets_.table.high(i)));
        const Vector volume = hn::Max(hn::Abs(back), hn::Mul(past_end, hn::Mul(late, trial.slope)));
        return hn::Gt(hn::Mul(volume, outlets_.table.rise_slope(i)), all(last_newton_step));
    }

    /// Makes the first trial of a step. Returns 1 where a breach is not yet whole.
    HWY_INLINE Vector try_step(double time, double seconds, const float* inflows) {
        const Vector length = all(seconds);
        const Vector half = all(seconds / 2);
        for (std::size_t i = 0; i < width_; i += stride()) {
            const Vector slope = get(now_.slope, i);
            const Vector damping = hn::Max(hn::MulAdd(half, slope, all(1)), hn::Mul(length, slope));
            const Vector net = hn::Sub(hn::LoadU(Tag(), inflows + i), get(now_.outflow, i));
            put(trials_.change, i, hn::Div(hn::Mul(length, net), damping));
        }
        for (std::size_t i = 0; i < width_; i += stride()) {
            const Trial trial = trial_at(i, get(trials_.change, i), hn::LoadU(Tag(), inflows + i), nullptr);
            put(trials_.outflow, i, trial.outflow);
            put(trials_.slope, i, trial.slope);
        }
        Vector any_growing = all(0);
        for (std::size_t i = 0; can_fail_ && i < width_; i += stride()) {
            if (breaches_.has_started(i)) {
                Vector growing = all(0);
                Trial trial = first_trial(i);
                add_breach(i, breaches_.opening(i, time + seconds, growing), trial);
                put(trials_.outflow, i, trial.outflow);
                put(trials_.slope, i, trial.slope);
                any_growing = hn::Or(any_growing, hn::And(growing, get(counts_, i)));
            }
        }
        return any_growing;
    }

    HWY_INLINE Trial first_trial(std::size_t i) const {
        return {get(trials_.change, i), get(trials_.outflow, i), get(trials_.slope, i)};
    }

    /// Takes the step that was tried, and returns its mean outflow.
    HWY_INLINE Vector finish_step(std::size_t i, double time, double seconds, Vector inflow,
                                  Vector inflow_change) {
        const Vector length = all(seconds);
        const Vector half = all(seconds / 2);
        const Vector before = get(now_.outflow, i);
        Trial trial = first_trial(i);

        // The starting outflow acts for half the step, but for no longer than the pool takes to respond.
        Vector early = half;
        if (const Vector slope = hn::Max(trial.slope, get(now_.slope, i));
            HWY_UNLIKELY(any(hn::Gt(hn::Mul(half, slope), all(1))))) {
            early = hn::IfThenElse(hn::Gt(hn::Mul(half, slope), all(1)), hn::Div(all(1), slope), half);
        }
        const Vector late = hn::Sub(length, early);
        // Leaning to the end overstates a rising outflow, and a pool so quick rises as its inflow does.
        const Vector early_volume =
            hn::NegMulAdd(hn::Sub(half, early), inflow_change, hn::Mul(early, before));
        const Vector volume = hn::MulSub(length, inflow, early_volume);
        Vector back = correction(trial, late, volume);
        if (HWY_UNLIKELY(any(is_large(i, trial, back, late)))) {
            back = settle(i, time + seconds, inflow, late, volume);
            trial = first_trial(i);
        }

        // What the sum loses to rounding is carried forward, so that many small steps do not drift.
        const Vector change = hn::Sub(hn::Sub(trial.change, back), get(now_.rounding, i));
        const Vector gain = hn::Add(get(now_.gain, i), change);
        const Vector outflow = hn::Max(hn::NegMulAdd(trial.slope, back, trial.outflow), all(0));
        const Vector rise = outlets_.table.rise(i, gain);
        put(now_.rounding, i, hn::Sub(hn::Sub(gain, get(now_.gain, i)), change));
        put(now_.gain, i, gain);
        put(now_.last_outflow, i, before);
        put(now_.outflow, i, outflow);
        put(now_.slope, i, trial.slope);
        put(now_.rise, i, rise);
        put(now_.peak_outflow, i, hn::Max(get(now_.peak_outflow, i), outflow));
        put(now_.peak, i, hn::Max(get(now_.peak, i), rise));
        return hn::Mul(hn::MulAdd(late, outflow, early_volume), all(1 / seconds));
    }

    /// Improves a poor trial, bisecting where Newton's step would leave the bracket that it has found.
    /// Returns the last correction.
    HWY_NOINLINE Vector settle(std::size_t i, double end_time, Vector inflow, Vector late, Vector volume) {
        Vector unused_growth = all(0);
        const LaneBreaches::Opening breach = breaches_.opening(i, end_time, unused_growth);
        const LaneBreaches::Opening* opening = can_fail_ && breaches_.has_started(i) ? &breach : nullptr;
        Trial trial = first_trial(i);
        Vector low = all(-infinity);
        Vector high = all(infinity);
        for (int tries = 0; tries < most_tries; ++tries) {
            const Vector back = correction(trial, late, volume);
            const Mask is_over = hn::Gt(back, all(0));
            low = hn::IfThenElse(is_over, low, trial.change);
            high = hn::IfThenElse(is_over, trial.change, high);
            const Vector noise =
                hn::Mul(all(1e-6), hn::Add(hn::Abs(get(now_.gain, i)), hn::Abs(trial.change)));
            const Mask is_open = hn::And(is_large(i, trial, back, late),
                                         hn::Gt(hn::Min(hn::Abs(back), hn::Sub(high, low)), noise));
            if (!any(is_open)) {
                put(trials_.change, i, trial.change);
                put(trials_.outflow, i, trial.outflow);
                put(trials_.slope, i, trial.slope);
                return back;
            }
            Vector next = hn::Sub(trial.change, back);
            next = hn::IfThenElse(hn::And(hn::Gt(next, low), hn::Lt(next, high)), next,
                                  hn::Mul(all(0.5), hn::Add(low, high)));
            trial = trial_at(i, hn::IfThenElse(is_open, next, trial.change), inflow, opening);
        }
        throw NumericalError("a routing step on the river did not converge");
    }

    Pools now_{};
    struct {
        Lanes change, outflow, slope;
    } trials_{};
    /// The crest's `room_` is its level above each flood's start. `counts_` is 0 in the lanes that only fill
    /// a vector.
    Lanes room_{}, counts_{}, also_held_{}, mean_inflow_{}, inflow_change_{}, mean_outflow_{};
    LaneOutlets<SegmentLanes, false> outlets_;
    LaneBreaches breaches_;
    const BlockDam& dam_;
    FlowSeries& flows_;
    std::size_t width_;
    bool can_fail_;
    bool writes_outflows_ = true;
    std::size_t most_rows_;
    std::size_t wanted_rows_ = least_rows;
    std::size_t next_try_ = 1;
    std::size_t end_of_rise_ = 0;
    /// Of the last step.
    std::size_t last_rows_ = 1;
    bool is_growing_ = false;
    bool is_rising_ = false;
};

}  // namespace freeboard::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
