// Included once for each instruction set, hence Highway's toggling guard.
#if defined(FREEBOARD_BLOCK_ROUTER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef FREEBOARD_BLOCK_ROUTER_INL
#undef FREEBOARD_BLOCK_ROUTER_INL
#else
#define FREEBOARD_BLOCK_ROUTER_INL
#endif

#include <algorithm>
#include <array>
#include <span>

#include "hydraulics/kernels/flood_queue.hpp"
#include "hydraulics/kernels/outlet_lanes-inl.hpp"
#include "math/stats/bulk_math.hpp"

HWY_BEFORE_NAMESPACE();
namespace freeboard::inline hydraulics::HWY_NAMESPACE {

/// The reservoirs of a block at one time. `gain` is the storage above each flood's start. What its sum lost
/// to rounding is kept, so that many small steps do not drift.
struct PoolLanes {
    HWY_INLINE void set(std::size_t i, Vector gain_before, Vector change, Vector new_outflow) {
        const Vector after = hn::Add(gain_before, change);
        put(gain, i, after);
        put(rounding, i, hn::Sub(hn::Sub(after, gain_before), change));
        put(outflow, i, new_outflow);
    }

    Lanes gain{}, rounding{}, outflow{};
};

/// A block of floods on their way through a reservoir, as a method's steps see them. One that is done has 0
/// in its `moving` mask, and only its peak is read again.
template <class Outlets>
struct FloodLanes {
    HWY_INLINE Vector inflow(std::size_t i, double ordinate) const {
        return hn::Mul(get(scale, i), all(ordinate));
    }

    PoolLanes& now() { return pools[turn]; }
    /// A step may be tried here, and then taken by changing the turn.
    PoolLanes& next() { return pools[1 - turn]; }

    /// Takes a step in some lanes.
    HWY_INLINE void advance(PoolLanes& pool, std::size_t i, Mask moves, Vector change, Vector new_outflow) {
        const Vector before = get(pool.gain, i);
        const Vector after = hn::IfThenElse(moves, hn::Add(before, change), before);
        put(pool.rounding, i,
            hn::IfThenElse(moves, hn::Sub(hn::Sub(after, before), change), get(pool.rounding, i)));
        put(pool.gain, i, after);
        put(pool.outflow, i, hn::IfThenElse(moves, new_outflow, get(pool.outflow, i)));
        put(peak, i, hn::Max(get(peak, i), after));
    }

    Outlets outlets;
    std::array<PoolLanes, 2> pools{};
    /// `peak` and `ceiling` are gains. A method need not raise the peak while the level is sure to go on
    /// rising.
    Lanes scale{}, moving{}, peak{}, ceiling{};
    std::size_t turn = 0;
    std::size_t width = 0;
};

/// Routes blocks of a queue's floods to their peaks. A `Method` takes one step of them, and need bring their
/// pools up to date only in its `show_pools`. None of its steps takes a pool past its peak with less inflow
/// than the peak's outflow over the method's `overshoot`.
template <class Outlets, template <class> class Method>
class BlockRouter {
public:
    BlockRouter(const Reservoir& reservoir, const Schedule& schedule, const FloodBatch& floods,
                FloodQueue& queue)
        : lanes_{{reservoir, floods, queue.lowest_outlet}},
          method_(lanes_, reservoir, schedule, floods),
          reservoir_(reservoir),
          schedule_(schedule),
          floods_(floods),
          queue_(queue),
          ceiling_(reservoir.storage_at(floods.ceiling)) {}

    /// Writes the gains of the floods, but for those that pass the top of its table, which it adds to
    /// `passed`.
    void route(std::span<const std::uint32_t> block, std::vector<std::uint32_t>& passed) {
        const auto& steps = schedule_.steps();
        const std::size_t first = fill_until_spilling(block);
        method_.begin_block();
        for (std::size_t i = first; i < steps.size(); ++i) {
            method_.step(steps[i]);
            if ((i + 1) % steps_between_stop_checks == 0 || i + 1 == steps.size()) {
                method_.show_pools();
                if (!retire_after(steps[i])) {
                    break;
                }
            }
        }
        const bool has_top = lanes_.outlets.table.top() < ceiling_;
        for (std::size_t i = 0; i < block.size(); ++i) {
            queue_.gains[block[i]] = lanes_.peak[i];
            if (has_top && lanes_.peak[i] >= lanes_.ceiling[i]) {
                passed.push_back(block[i]);
            } else if (lanes_.moving[i] > 0 && could_rise_notably(i, queue_.storages[block[i]])) {
                queue_.unfinished.push_back(block[i]);
            }
        }
    }

private:
    static constexpr std::size_t steps_between_stop_checks = 4;

    /// Until a flood spills, its gain is just the inflow so far. Returns the first step that needs routing.
    std::size_t fill_until_spilling(std::span<const std::uint32_t> block) {
        std::array<double, block_size> volumes;
        std::ranges::transform(block, volumes.begin(),
                               [&](std::uint32_t flood) { return queue_.storable[flood]; });
        const double storable = range_of({volumes.data(), block.size()}).first;
        const auto& steps = schedule_.steps();
        const double total = schedule_.stepped_volume() + steps.back().volume_to_come;
        const auto wet = std::ranges::partition_point(
            steps, [&](const auto& step) { return total - step.volume_to_come < storable; });
        const auto filled = static_cast<float>(wet == steps.begin() ? 0 : total - (wet - 1)->volume_to_come);

        const std::size_t width = lanes_.width = hwy::RoundUpTo(block.size(), stride());
        const double ceiling = std::min(ceiling_, lanes_.outlets.table.top());
        for (std::size_t i = 0; i < width; ++i) {
            const std::uint32_t flood = block[std::min(i, block.size() - 1)];
            const double storage = queue_.storages[flood];
            lanes_.scale[i] = static_cast<float>(floods_.scale[flood]);
            lanes_.ceiling[i] = static_cast<float>(ceiling - storage);
            lanes_.outlets.start(i, flood, storage, lanes_.scale[i] * filled);
            method_.start(i, flood, storage);
        }
        for (std::size_t i = 0; i < width; i += stride()) {
            lanes_.outlets.table.prepare(i);
            const Vector gain = lanes_.inflow(i, filled);
            const Vector outflow =
                lanes_.outlets.outflow(i, gain, lanes_.inflow(i, wet == steps.end() ? 0 : wet->first));
            lanes_.now().set(i, gain, all(0), outflow);
            put(lanes_.peak, i, gain);
            put(peak_outflow_, i, outflow);
            put(lanes_.moving, i, all(1));
        }
        return static_cast<std::size_t>(wet - steps.begin());
    }

    /// Stops the floods whose peak has provably passed, and says whether any go on.
    bool retire_after(const Schedule::Step& step) {
        // Gates that follow the inflow may close again, and then only the volume to come bounds the peak.
        const double safety = lanes_.outlets.follows_inflow() ? 1e12 : method_.overshoot();
        const Vector highest_to_come = all(safety * step.highest_to_come);
        const Vector volume_to_come = all(step.volume_to_come);
        const PoolLanes& pool = lanes_.now();
        Vector any_moving = all(0);
        for (std::size_t i = 0, width = lanes_.width; i < width; i += stride()) {
            const Vector scale = get(lanes_.scale, i);
            const Vector gain = get(pool.gain, i);
            const Vector peak =
                hn::Max(get(lanes_.peak, i), hn::IfThenElseZero(hn::Gt(get(lanes_.moving, i), all(0)), gain));
            put(lanes_.peak, i, peak);
            put(peak_outflow_, i, hn::Max(get(peak_outflow_, i), get(pool.outflow, i)));
            const Mask flow_left = hn::Gt(hn::Mul(scale, highest_to_come), get(peak_outflow_, i));
            const Mask volume_left = hn::Gt(hn::MulAdd(scale, volume_to_come, gain), peak);
            const Mask goes_on =
                hn::And(hn::And(flow_left, volume_left), hn::Lt(peak, get(lanes_.ceiling, i)));
            put(lanes_.moving, i, hn::IfThenElseZero(goes_on, get(lanes_.moving, i)));
            any_moving = hn::Or(any_moving, get(lanes_.moving, i));
        }
        return any(hn::Gt(any_moving, all(0)));
    }

    bool could_rise_notably(std::size_t lane, double storage) {
        const double to_come = lanes_.scale[lane] * schedule_.steps().back().volume_to_come;
        return reservoir_.level_at(storage + lanes_.now().gain[lane] + to_come) >
               reservoir_.level_at(storage + std::max(lanes_.peak[lane], 0.0F)) + notable_rise;
    }

    FloodLanes<Outlets> lanes_;
    /// The highest that was seen at a stop check.
    Lanes peak_outflow_{};
    Method<Outlets> method_;
    const Reservoir& reservoir_;
    const Schedule& schedule_;
    const FloodBatch& floods_;
    FloodQueue& queue_;
    double ceiling_;
};

}  // namespace freeboard::inline hydraulics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
