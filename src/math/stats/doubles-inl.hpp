// Included once for each instruction set, hence Highway's toggling guard.
#if defined(FREEBOARD_DOUBLES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef FREEBOARD_DOUBLES_INL
#undef FREEBOARD_DOUBLES_INL
#else
#define FREEBOARD_DOUBLES_INL
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <array>
#include <span>

HWY_BEFORE_NAMESPACE();
namespace freeboard::inline math::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

inline constexpr std::size_t most_doubles = 8;
using Doubles = hn::CappedTag<double, most_doubles>;
using Values = hn::Vec<Doubles>;

HWY_INLINE Values each(double value) {
    return hn::Set(Doubles(), value);
}

/// The first of some values. If they do not fill a vector, the last is repeated.
HWY_INLINE Values load_some(std::span<const double> values) {
    if (HWY_LIKELY(values.size() >= hn::Lanes(Doubles()))) {
        return hn::LoadU(Doubles(), values.data());
    }
    std::array<double, most_doubles> padded{};
    padded.fill(values.back());
    std::ranges::copy(values, padded.begin());
    return hn::LoadU(Doubles(), padded.data());
}

/// Stores as many lanes as there is room for.
HWY_INLINE void store_some(Values found, std::span<double> values) {
    if (HWY_LIKELY(values.size() >= hn::Lanes(Doubles()))) {
        hn::StoreU(found, Doubles(), values.data());
        return;
    }
    std::array<double, most_doubles> padded{};
    hn::StoreU(found, Doubles(), padded.data());
    std::copy_n(padded.begin(), values.size(), values.begin());
}

}  // namespace freeboard::inline math::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
