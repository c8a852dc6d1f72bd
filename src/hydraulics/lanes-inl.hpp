// Included once for each instruction set, hence Highway's toggling guard.
#if defined(FREEBOARD_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef FREEBOARD_LANES_INL
#undef FREEBOARD_LANES_INL
#else
#define FREEBOARD_LANES_INL
#endif

#include <hwy/highway.h>

#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "hydraulics/simd_router.hpp"

HWY_BEFORE_NAMESPACE();
namespace freeboard::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Each stage sweeps this many floods, so that the latencies of several vectors overlap. It is the same for
/// every instruction set, so that they all give the same bits.
inline constexpr std::size_t block_size = 128;

using Tag = hn::CappedTag<float, block_size>;
using Vector = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;

/// A number for each flood of a block. Single precision doubles the speed, and is enough because levels and
/// storages are counted from each flood's own start.
struct alignas(64) Lanes : std::array<float, block_size> {};

HWY_INLINE std::size_t stride() {
    return hn::Lanes(Tag());
}

HWY_INLINE Vector get(const Lanes& lanes, std::size_t i) {
    return hn::Load(Tag(), &lanes[i]);
}

HWY_INLINE void put(Lanes& lanes, std::size_t i, Vector value) {
    hn::Store(value, Tag(), &lanes[i]);
}

HWY_INLINE Vector all(double value) {
    return hn::Set(Tag(), static_cast<float>(value));
}

HWY_INLINE bool any(Mask mask) {
    return !hn::AllFalse(Tag(), mask);
}

/// A curve that is flat past its ends, at a distance past its first point. `slope` becomes its rate of
/// change.
HWY_INLINE Vector sum_of_ramps(const Curve& curve, Vector past_start, Vector& slope) {
    const auto& x = curve.x();
    const auto& y = curve.y();
    Vector value = all(y[0]);
    for (std::size_t k = 1; k < x.size(); ++k) {
        const Vector steepness = all((y[k] - y[k - 1]) / (x[k] - x[k - 1]));
        const Vector along = hn::Sub(past_start, all(x[k - 1] - x[0]));
        const Vector within = hn::Min(hn::Max(along, all(0)), all(x[k] - x[k - 1]));
        value = hn::MulAdd(steepness, within, value);
        slope = hn::IfThenElse(hn::Eq(along, within), steepness, slope);
    }
    return value;
}

/// The outflow of each flood of a block against its gain in storage. Each lane keeps its own segment of the
/// reservoir's table, which is far cheaper than gathering from the table at every stage.
/// The commonest outlet, `one_free_weir` with no gates and no table of outflow, has a shorter path.
template <bool one_free_weir>
class LaneOutlets {
public:
    LaneOutlets(const Reservoir& reservoir, const FloodBatch& floods)
        : reservoir_(reservoir), segments_(reservoir.segments()), weirs_(floods.weirs.size()) {
        for (std::size_t w = 0; w < weirs_.size(); ++w) {
            weirs_[w].opening = floods.weirs[w].opening;
            follows_inflow_ =
                follows_inflow_ || (weirs_[w].opening != nullptr && weirs_[w].opening->follows_inflow);
        }
    }

    /// Puts a flood of the batch into a lane. `segment` is where to start looking.
    void start(std::size_t lane, const FloodBatch& floods, std::size_t flood, double storage,
               std::size_t segment) {
        const double level = floods.initial_level[flood];
        start_storage_[lane] = storage;
        segment_[lane] = segment;
        if constexpr (one_free_weir) {
            datum_[lane] = floods.weirs[0].crest_level[flood];
            if (datum_[lane] != last_sill_) {
                last_sill_ = datum_[lane];
                sill_segment_ = reservoir_.segment_at_level(last_sill_);
            }
            lowest_segment_[lane] = sill_segment_;
            segment_[lane] = std::max(segment, sill_segment_);
            conveyance_[lane] = static_cast<float>(floods.weirs[0].conveyance[flood]);
            return;
        }
        datum_[lane] = level;
        for (std::size_t w = 0; w < weirs_.size(); ++w) {
            weirs_[w].crest[lane] = static_cast<float>(floods.weirs[w].crest_level[flood] - level);
            weirs_[w].conveyance[lane] = static_cast<float>(floods.weirs[w].conveyance[flood]);
            if (const OpeningRule* rule = weirs_[w].opening) {
                weirs_[w].rule_start[lane] =
                    static_cast<float>(rule->fraction.x().front() - (rule->follows_inflow ? 0 : level));
            }
        }
    }

    void find_segment(std::size_t lane, float gain) {
        const double start = start_storage_[lane];
        std::size_t& index = segment_[lane];
        while (gain >= static_cast<float>(segments_[index].high - start) && index + 1 < segments_.size()) {
            ++index;
        }
        while (index > lowest_segment_[lane] && gain < static_cast<float>(segments_[index].low - start)) {
            --index;
        }
        const auto& segment = segments_[index];
        low_[lane] = index > lowest_segment_[lane] ? static_cast<float>(segment.low - start) : -HUGE_VALF;
        high_[lane] = static_cast<float>(segment.high - start);
        rise_intercept_[lane] = static_cast<float>(segment.level(start) - datum_[lane]);
        rise_slope_[lane] = static_cast<float>(segment.level_slope);
        if constexpr (!one_free_weir) {
            outflow_intercept_[lane] = static_cast<float>(segment.outflow(start));
            outflow_slope_[lane] = static_cast<float>(segment.outflow_slope);
        }
    }

    /// Also gives d(outflow)/d(storage), if asked.
    HWY_INLINE Vector outflow(std::size_t i, Vector gain, Vector inflow, Vector* slope = nullptr) {
        const Mask outside = hn::Or(hn::Lt(gain, low(i)), hn::Ge(gain, high(i)));
        if (HWY_UNLIKELY(any(outside))) {
            change_segments(i, gain, outside);
        }
        const Vector rise = this->rise(i, gain);
        if constexpr (one_free_weir) {
            const Vector head = hn::Max(rise, all(0));
            const Vector root = hn::Sqrt(head);
            if (slope != nullptr) {
                *slope = hn::Mul(hn::Mul(hn::Mul(all(1.5), get(conveyance_, i)), root), rise_slope(i));
            }
            return hn::Mul(hn::Mul(get(conveyance_, i), head), root);
        }
        Vector flow = hn::MulAdd(get(outflow_slope_, i), gain, get(outflow_intercept_, i));
        Vector flow_per_head = all(0);
        for (const auto& weir : weirs_) {
            const Vector head = hn::Max(hn::Sub(rise, get(weir.crest, i)), all(0));
            Vector rate = hn::Mul(get(weir.conveyance, i), hn::Sqrt(head));
            if (HWY_UNLIKELY(weir.opening != nullptr)) {
                Vector opening_slope = all(0);
                const Vector past_start =
                    hn::Sub(weir.opening->follows_inflow ? inflow : rise, get(weir.rule_start, i));
                const Vector fraction = sum_of_ramps(weir.opening->fraction, past_start, opening_slope);
                opening_slope = weir.opening->follows_inflow ? all(0) : opening_slope;
                flow_per_head =
                    hn::MulAdd(hn::Mul(rate, head), hn::Mul(opening_slope, all(1 / 1.5)), flow_per_head);
                rate = hn::Mul(rate, fraction);
            }
            flow = hn::MulAdd(rate, head, flow);
            flow_per_head = hn::Add(flow_per_head, rate);
        }
        if (slope != nullptr) {
            *slope = hn::MulAdd(hn::Mul(all(1.5), flow_per_head), rise_slope(i), get(outflow_slope_, i));
        }
        return flow;
    }

    /// These describe the segments of the last gains asked for.
    HWY_INLINE Vector low(std::size_t i) const { return get(low_, i); }
    HWY_INLINE Vector high(std::size_t i) const { return get(high_, i); }
    HWY_INLINE Vector rise_slope(std::size_t i) const { return get(rise_slope_, i); }

    HWY_INLINE Vector rise(std::size_t i, Vector gain) const {
        return hn::MulAdd(rise_slope(i), gain, get(rise_intercept_, i));
    }

    bool follows_inflow() const { return follows_inflow_; }
    bool has_weirs() const { return !weirs_.empty(); }

private:
    struct WeirLanes {
        Lanes crest;
        Lanes conveyance;
        Lanes rule_start;
        const OpeningRule* opening = nullptr;
    };

    HWY_NOINLINE void change_segments(std::size_t i, Vector gain, Mask outside) {
        put(scratch_, i, gain);
        std::array<std::uint8_t, 8> bytes{};
        hn::StoreMaskBits(Tag(), outside, bytes.data());
        for (auto bits = std::bit_cast<std::uint64_t>(bytes); bits != 0; bits &= bits - 1) {
            const std::size_t lane = i + static_cast<std::size_t>(std::countr_zero(bits));
            find_segment(lane, scratch_[lane]);
        }
    }

    Lanes low_{}, high_{}, rise_intercept_{}, rise_slope_{}, outflow_intercept_{}, outflow_slope_{},
        scratch_{};
    Lanes conveyance_{};
    /// Rises count from the datum: the flood's start, or the one weir's sill.
    std::array<double, block_size> datum_{}, start_storage_{};
    std::array<std::size_t, block_size> segment_{};
    /// Nothing flows below the one weir's sill, so its segment serves for all those under it.
    std::array<std::size_t, block_size> lowest_segment_{};
    double last_sill_ = missing;
    std::size_t sill_segment_ = 0;
    const Reservoir& reservoir_;
    const std::vector<Reservoir::Segment>& segments_;
    std::vector<WeirLanes> weirs_;
    bool follows_inflow_ = false;
};

}  // namespace freeboard::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
