// Included once for each instruction set, hence Highway's toggling guard.
#if defined(FREEBOARD_POOL_ROUTER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef FREEBOARD_POOL_ROUTER_INL
#undef FREEBOARD_POOL_ROUTER_INL
#else
#define FREEBOARD_POOL_ROUTER_INL
#endif

#include <algorithm>
#include <cmath>

#include "hydraulics/kernels/pool_steps-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace freeboard::inline hydraulics::HWY_NAMESPACE {

/// Routes a block of whole hydrographs through a reservoir, and chooses the steps. While every flow is smooth
/// and no breach grows, one step takes in several rows of the hydrographs.
class PoolRouter {
public:
    PoolRouter(const Reservoir& reservoir, const BlockDam& dam, FlowSeries& flows)
        : pools_(reservoir, dam, flows),
          dam_(dam),
          flows_(flows),
          width_(hwy::RoundUpTo(flows.floods(), stride())),
          has_corners_(!has_only_free_weirs(reservoir, dam.floods)),
          // Gates that follow the inflow would lag behind it.
          most_rows_(pools_.outlets.follows_inflow()
                         ? 1
                         : static_cast<std::size_t>(std::min(dam.longest_step / flows.step(), most_rows))) {
        for (std::size_t flood = 0; flood < flows.floods(); ++flood) {
            room_[flood] = static_cast<float>(dam.crest_levels[flood] - dam.floods.initial_level[flood]);
            counts_[flood] = 1;
            also_held_[flood] = dam.also_held[flood] ? 1 : 0;
        }
    }

    DamPassage route() {
        DamPassage passage;
        // Until a breach starts, the dam that holds is this very one.
        bool awaits_holding = pools_.can_fail && dam_.also_held.any();
        std::vector<double> held_levels;
        for (std::size_t row = 0; row < flows_.steps(); row = step_from(row)) {
            if (awaits_holding && pools_.breaches.has_started_in(also_held_, width_)) {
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
            if (!held_levels.empty() && pools_.breaches.start(flood) < infinity) {
                passage.levels_if_held[flood] = held_levels[flood];
            }
            passage.peak_outflows.push_back(pools_.now.peak_outflow[flood]);
            passage.breach_starts.push_back(pools_.breaches.start(flood));
            passage.stored.push_back(pools_.now.gain[flood]);
        }
        passage.end_of_rise = std::max(passage.end_of_rise, end_of_rise_);
        return passage;
    }

private:
    /// A level has stopped rising if, in half as long again, it would gain less than so many metres, or than
    /// this share of its distance from the crest. The last trickle from above could otherwise fill a low pool
    /// for months.
    static constexpr double unnoticed_rise = 2e-3;
    static constexpr double unnoticed_share = 0.02;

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
        pools_.can_fail = false;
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
            levels[flood] = dam_.floods.initial_level[flood] + pools_.now.peak[flood];
        }
        return levels;
    }

    void take_step(std::size_t row) {
        const PoolStep step{static_cast<double>(row) * flows_.step(), flows_.step()};
        float* const flows = flows_.row(row);
        const float* const next_flows = flows_.row(std::min(row + 1, flows_.steps() - 1));
        pools_.try_step({0, width_}, step, flows);
        Vector any_growing = all(0);
        Vector any_rising = all(0);
        for (std::size_t i = 0; i < width_; i += stride()) {
            const Vector rise_before = get(pools_.now.rise, i);
            const Vector inflow = hn::LoadU(Tag(), flows + i);
            const Vector outflow = has_corners_ ? pools_.finish_step_at_corners(
                                                      i, step, inflow, hn::LoadU(Tag(), next_flows + i))
                                                : pools_.finish_step(i, step, inflow, all(0));
            if (writes_outflows_) {
                hn::StoreU(outflow, Tag(), flows + i);
            }
            if (pools_.can_fail) {
                pools_.breaches.start_if_passed(i, rise_before, get(pools_.now.rise, i), step.start,
                                                step.length);
                any_growing =
                    hn::Or(any_growing,
                           hn::IfThenElseZero(pools_.breaches.grows_after(i, step.start), get(counts_, i)));
            }
            any_rising = hn::Or(any_rising, rising(i, rise_before, static_cast<double>(row + 2) / 2));
        }
        is_growing_ = any(hn::Gt(any_growing, all(0)));
        is_rising_ = any(hn::Gt(any_rising, all(0)));
        last_rows_ = 1;
    }

    /// 1 where a level has risen notably, with so many such steps ahead.
    HWY_INLINE Vector rising(std::size_t i, Vector rise_before, double steps_ahead) const {
        const Vector rise = get(pools_.now.rise, i);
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
        const Vector least =
            hn::MulAdd(get(pools_.now.peak_outflow, i), all(least_share_of_peak), all(least_flow));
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
        const Vector outflow_change = hn::Sub(get(pools_.now.outflow, i), get(pools_.now.last_outflow, i));
        const Mask has_slowed = hn::And(hn::Gt(hn::Mul(seconds, slope_before), all(2)),
                                        hn::Gt(slope_before, hn::Mul(get(pools_.now.slope, i), all(2))));
        const Vector lag =
            hn::IfThenElseZero(has_slowed, hn::AbsDiff(outflow_change, get(inflow_change_, i)));
        const Vector misplaced = hn::Div(hn::Mul(hn::MulAdd(bend, all(2.0 / 3), lag), seconds),
                                         hn::MulAdd(seconds, get(pools_.now.slope, i), all(1)));
        const Vector half_change = hn::Mul(get(inflow_change_, i), all(0.5));
        const Vector filling =
            hn::Sub(hn::Sub(get(mean_inflow_, i), half_change), get(pools_.now.last_outflow, i));
        const Vector draining =
            hn::Sub(get(pools_.now.outflow, i), hn::Add(get(mean_inflow_, i), half_change));
        const Vector lesser = hn::Min(filling, draining);
        const Vector unseen = hn::IfThenElseZero(
            hn::Gt(lesser, all(0)), hn::Div(hn::Mul(hn::Mul(lesser, lesser), hn::Mul(seconds, all(0.5))),
                                            hn::Add(filling, draining)));
        return hn::Mul(hn::Mul(hn::Add(misplaced, unseen), pools_.outlets.table.rise_slope(i)),
                       get(counts_, i));
    }

    /// Returns the outflows' bend or the levels' error, over what it may be. The step is taken back if that
    /// is above 1, as it is when a breach would start.
    double take_long_step(std::size_t row, std::size_t rows) {
        const auto count = static_cast<double>(rows);
        const auto last_count = static_cast<double>(last_rows_);
        Pools before;
        before.take(pools_.now, {0, width_});
        Vector worst = all(0);
        Vector worst_level = all(0);
        Vector any_rising = all(0);
        const PoolStep step{static_cast<double>(row) * flows_.step(), count * flows_.step()};
        pools_.try_step({0, width_}, step, mean_inflow_.data());
        for (std::size_t i = 0; i < width_; i += stride()) {
            put(mean_outflow_, i, pools_.finish_step(i, step, get(mean_inflow_, i), get(inflow_change_, i)));
        }
        for (std::size_t i = 0; i < width_; i += stride()) {
            const Vector start = get(before.outflow, i);
            const Vector foreseen =
                hn::MulAdd(hn::Sub(start, get(before.last_outflow, i)), all(count / last_count), start);
            const Vector bend = hn::Mul(hn::AbsDiff(get(pools_.now.outflow, i), foreseen),
                                        all(count / (count + last_count) / 4));
            worst = hn::Max(worst, relative_bend(i, bend, hn::Max(start, get(mean_inflow_, i))));
            worst_level =
                hn::Max(worst_level, level_error_of(i, all(step.length), bend, get(before.slope, i)));
            if (pools_.can_fail) {
                worst = hn::IfThenElse(pools_.breaches.is_passed(i, get(pools_.now.rise, i)), all(1), worst);
            }
            any_rising =
                hn::Or(any_rising, rising(i, get(before.rise, i), static_cast<double>(row + 2) / 2 / count));
        }
        const double bend = std::max(highest_of(worst) / outflow_bend, highest_of(worst_level) / level_error);
        if (bend > 1) {
            pools_.now.take(before, {0, width_});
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
                hn::Min(hn::Max(hn::Sub(get(pools_.now.outflow, i), get(pools_.now.last_outflow, i)),
                                hn::Neg(steepest)),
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

    PoolSteps pools_;
    /// The crest's `room_` is its level above each flood's start. `counts_` is 0 in the lanes that only fill
    /// a vector.
    Lanes room_{}, counts_{}, also_held_{}, mean_inflow_{}, inflow_change_{}, mean_outflow_{};
    const BlockDam& dam_;
    FlowSeries& flows_;
    std::size_t width_;
    bool has_corners_;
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

}  // namespace freeboard::inline hydraulics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
