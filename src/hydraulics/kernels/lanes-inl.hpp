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
#include <cstddef>
#include <cstdint>

#include "core/curve.hpp"

HWY_BEFORE_NAMESPACE();
namespace freeboard::inline hydraulics::HWY_NAMESPACE {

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

/// Calls `use` with the place of each set bit, counted from `first`.
template <class Use>
HWY_INLINE void for_each_bit(std::size_t first, std::uint64_t bits, const Use& use) {
    for (; bits != 0; bits &= bits - 1) {
        use(first + static_cast<std::size_t>(std::countr_zero(bits)));
    }
}

HWY_INLINE std::uint64_t bits_of(Mask mask) {
    std::array<std::uint8_t, 8> bytes{};
    hn::StoreMaskBits(Tag(), mask, bytes.data());
    // Reading more bytes than were just stored would stall the processor.
    std::uint64_t bits = 0;
    for (std::size_t byte = 0; 8 * byte < stride(); ++byte) {
        bits |= std::uint64_t{bytes[byte]} << (8 * byte);
    }
    return bits;
}

/// Calls `use` with each lane of the vector at `i` that the mask has.
template <class Use>
HWY_INLINE void for_each_lane(std::size_t i, Mask mask, const Use& use) {
    for_each_bit(i, bits_of(mask), use);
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

}  // namespace freeboard::inline hydraulics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
