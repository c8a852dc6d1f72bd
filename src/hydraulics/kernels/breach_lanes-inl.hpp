// Included once for each instruction set, hence Highway's toggling guard.
#if defined(FREEBOARD_BREACH_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef FREEBOARD_BREACH_LANES_INL
#undef FREEBOARD_BREACH_LANES_INL
#else
#define FREEBOARD_BREACH_LANES_INL
#endif

#include <cmath>

#include "hydraulics/kernels/lanes-inl.hpp"
#include "hydraulics/kernels/river_kernel.hpp"

HWY_BEFORE_NAMESPACE();
namespace freeboard::inline hydraulics::HWY_NAMESPACE {

/// BreachShape::flow for each flood of a block. Levels count from each flood's start.
class LaneBreaches {
public:
    explicit LaneBreaches(const Curve* growth) : growth_(growth) {
        trigger_.fill(HUGE_VALF);
        start_.fill(HUGE_VALF);
    }

    void set(std::size_t lane, const BreachShape& shape, double failure_level, double initial_level) {
        const auto put_one = [lane](Lanes& lanes, double value) { lanes[lane] = static_cast<float>(value); };
        if (initial_level > failure_level) {
            start_[lane] = 0;
        } else {
            put_one(trigger_, failure_level - initial_level);
        }
        put_one(top_, shape.start_level - initial_level);
        put_one(fall_, shape.start_level - shape.floor_level);
        put_one(full_width_, shape.floor_width);
        put_one(side_slope_, shape.side_slope);
        put_one(flow_factor_, shape.flow_factor);
        put_one(rate_, 1 / shape.time);
        put_one(floor_rate_, 1 / shape.floor_time);
        put_one(roof_rise_, shape.roof_level ? *shape.roof_level - shape.start_level : -1);
        has_pipe_ = has_pipe_ || shape.roof_level.has_value();
    }

    /// Whether a breach that has not started would do so at this rise.
    HWY_INLINE Mask is_passed(std::size_t i, Vector rise) const { return hn::Gt(rise, get(trigger_, i)); }

    /// Starts the breaches whose level was passed in an accepted step, at the moment when it was.
    HWY_INLINE void start_if_passed(std::size_t i, Vector rise_before, Vector rise, double time,
                                    double step) {
        const Mask passed = is_passed(i, rise);
        if (HWY_UNLIKELY(any(passed))) {
            const Vector share = hn::Div(hn::Sub(get(trigger_, i), rise_before), hn::Sub(rise, rise_before));
            put(start_, i, hn::IfThenElse(passed, hn::MulAdd(share, all(step), all(time)), get(start_, i)));
            put(trigger_, i, hn::IfThenElse(passed, all(infinity), get(trigger_, i)));
        }
    }

    HWY_INLINE Mask started(std::size_t i) const { return hn::Lt(get(start_, i), all(infinity)); }
    HWY_INLINE bool has_started(std::size_t i) const { return any(started(i)); }
    /// Whether any has, among the lanes where `chosen` is 1.
    bool has_started_in(const Lanes& chosen, std::size_t width) const {
        Vector found = all(0);
        for (std::size_t i = 0; i < width; i += stride()) {
            found = hn::Or(found, hn::IfThenElseZero(started(i), get(chosen, i)));
        }
        return any(hn::Gt(found, all(0)));
    }
    /// Whether a breach grows at some time after this one.
    HWY_INLINE Mask grows_after(std::size_t i, double time) const {
        const Vector elapsed = hn::Mul(hn::Sub(all(time), get(start_, i)), get(rate_, i));
        return hn::And(started(i), hn::Lt(elapsed, all(1)));
    }
    double start(std::size_t lane) const { return start_[lane]; }

    /// The breaches of one vector at one time.
    struct Opening {
        Vector floor;
        /// The weir's flow is head^1.5 · (across + sides · head).
        Vector across;
        Vector sides;
        /// The pipe's flow is orifice · √head at its middle.
        Vector orifice;
        Vector half_height;
    };

    HWY_INLINE Opening opening(std::size_t i, double time) const {
        const Vector age = hn::Max(hn::Sub(all(time), get(start_, i)), all(0));
        const Mask is_open = hn::Gt(age, all(0));
        const Vector elapsed = hn::Mul(age, get(rate_, i));
        const Mask is_young = hn::Lt(elapsed, all(1));

        const Vector share = grown(elapsed);
        const Vector fall = hn::Mul(get(fall_, i), grown(hn::Mul(age, get(floor_rate_, i))));
        const Vector width = hn::Mul(get(full_width_, i), share);
        const Vector factor = hn::IfThenElseZero(is_open, get(flow_factor_, i));
        const Vector height = hn::MulAdd(get(roof_rise_, i), share, fall);
        const Vector area = hn::Mul(height, hn::MulAdd(get(side_slope_, i), height, width));
        const Mask has_roof = hn::And(is_young, hn::Ge(get(roof_rise_, i), all(0)));
        return {hn::Sub(get(top_, i), fall), hn::Mul(hn::Mul(factor, all(breach_floor_coefficient)), width),
                hn::Mul(hn::Mul(factor, all(breach_sides_coefficient)), get(side_slope_, i)),
                hn::IfThenElse(has_roof, hn::Mul(area, all(pipe_coefficient * std::sqrt(2 * gravity))),
                               all(1e20)),
                hn::Max(hn::Mul(height, all(0.5)), all(1e-6))};
    }

    /// Also gives the flow's rate of change with the level.
    HWY_INLINE Vector flow(const Opening& opening, Vector rise, Vector& slope) const {
        const Vector head = hn::Max(hn::Sub(rise, opening.floor), all(0));
        const Vector root = hn::Sqrt(head);
        const Vector sides = hn::Mul(opening.sides, head);
        const Vector over_weir = hn::Mul(hn::Mul(head, root), hn::Add(opening.across, sides));
        slope = hn::Mul(root, hn::MulAdd(all(1.5), opening.across, hn::Mul(all(2.5), sides)));
        if (!has_pipe_) {
            return over_weir;
        }
        const Vector drive = hn::Max(hn::Sub(head, opening.half_height), opening.half_height);
        const Vector through_pipe = hn::Mul(opening.orifice, hn::Sqrt(drive));
        const Mask is_full = hn::Lt(through_pipe, over_weir);
        slope = hn::IfThenElse(is_full, hn::Div(through_pipe, hn::Add(drive, drive)), slope);
        return hn::IfThenElse(is_full, through_pipe, over_weir);
    }

private:
    HWY_INLINE Vector grown(Vector elapsed) const {
        if (growth_ == nullptr) {
            return hn::Min(elapsed, all(1));
        }
        Vector unused_slope = all(0);
        return sum_of_ramps(*growth_, elapsed, unused_slope);
    }

    /// A roof's rise is negative where there is no roof.
    Lanes trigger_, start_, top_{}, fall_{}, full_width_{}, side_slope_{}, flow_factor_{}, rate_{},
        floor_rate_{}, roof_rise_{};
    const Curve* growth_;
    bool has_pipe_ = false;
};

}  // namespace freeboard::inline hydraulics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
