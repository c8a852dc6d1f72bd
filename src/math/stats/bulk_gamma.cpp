#include "math/stats/bulk_gamma.hpp"

#include <algorithm>
#include <array>

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "math/stats/bulk_gamma.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include <hwy/contrib/math/math-inl.h>

#include "math/stats/doubles-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace freeboard::inline math::HWY_NAMESPACE {

/// The continued fraction b + t(1) / (b + s + t(2) / (b + 2s + ...)), in which t(n) = n · (c - n · d).
HWY_INLINE Values continued_fraction(Values b, Values s, Values c, Values d) {
    constexpr int terms_between_checks = 4;
    constexpr double tolerance = 1e-13;
    // Each convergent is a top over a bottom, which follow from the two before.
    Values top = b;
    Values last_top = each(1);
    Values last_bottom = each(0);
    Values n = each(0);
    Values result = b;
    auto is_open = hn::Eq(n, n);
    while (!hn::AllFalse(Doubles(), is_open)) {
        Values bottom = each(1);
        HWY_UNROLL(4)
        for (int term = 0; term < terms_between_checks; ++term) {
            n = hn::Add(n, each(1));
            b = hn::Add(b, s);
            c = hn::Sub(c, d);
            const Values t = hn::Mul(n, c);
            const Values next_top = hn::MulAdd(b, top, hn::Mul(t, last_top));
            const Values next_bottom = hn::MulAdd(b, bottom, hn::Mul(t, last_bottom));
            last_top = top;
            last_bottom = bottom;
            top = next_top;
            bottom = next_bottom;
        }
        // Making the bottom 1 again keeps the terms from overflowing.
        const Values scale = hn::Div(each(1), bottom);
        top = hn::Mul(top, scale);
        last_top = hn::Mul(last_top, scale);
        last_bottom = hn::Mul(last_bottom, scale);
        const auto has_moved = hn::Gt(hn::Abs(hn::Sub(top, result)), hn::Mul(each(tolerance), top));
        result = hn::IfThenElse(is_open, top, result);
        is_open = hn::And(is_open, has_moved);
    }
    return result;
}

/// The tail that lies away from the mean is x^a · exp(-x) / Γ(a) over a continued fraction. Above the mean it
/// is Legendre's, and below it is Perron's.
HWY_INLINE Values gamma_chances(Values shape, Values log_peak, Values multiple, Tail tail) {
    constexpr double least_exponent = -700;
    const Values ratio = hn::Min(hn::Max(multiple, each(1e-305)), each(1e6));
    const Values excess = hn::Sub(ratio, each(1));
    const Values exponent = hn::MulAdd(shape, hn::Sub(hn::Log(Doubles(), ratio), excess), log_peak);
    const Values factor = hn::IfThenElseZero(hn::Gt(exponent, each(least_exponent)),
                                             hn::Exp(Doubles(), hn::Max(exponent, each(least_exponent))));
    const auto is_above = hn::Ge(excess, each(0));
    const Values one_if_above = hn::IfThenElseZero(is_above, each(1));
    const Values fraction =
        continued_fraction(hn::MulAdd(shape, hn::Abs(excess), one_if_above), hn::Add(each(1), one_if_above),
                           hn::IfThenElse(is_above, shape, hn::Mul(shape, ratio)), one_if_above);
    const Values far_tail = hn::Div(factor, fraction);
    return hn::IfThenElse(tail == Tail::upper ? is_above : hn::Not(is_above), far_tail,
                          hn::Sub(each(1), far_tail));
}

void gamma_chances_of(const GammaLaws& laws, Tail tail, std::span<double> values) {
    const std::size_t lanes = hn::Lanes(Doubles());
    for (std::size_t first = 0; first < values.size(); first += lanes) {
        store_some(
            gamma_chances(load_some(laws.shapes.subspan(first)), load_some(laws.log_peaks.subspan(first)),
                          load_some(values.subspan(first)), tail),
            values.subspan(first));
    }
}

}  // namespace freeboard::inline math::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace freeboard::inline math {

HWY_EXPORT(gamma_chances_of);

void take_gamma_chances(const GammaLaws& laws, Tail tail, std::span<double> values) {
    HWY_DYNAMIC_DISPATCH(gamma_chances_of)(laws, tail, values);
}

}  // namespace freeboard::inline math
#endif
