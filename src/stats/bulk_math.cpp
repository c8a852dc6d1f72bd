#include "stats/bulk_math.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "stats/normal.hpp"

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "stats/bulk_math.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include <hwy/contrib/math/math-inl.h>

HWY_BEFORE_NAMESPACE();
namespace freeboard::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Doubles = hn::CappedTag<double, 8>;
using Values = hn::Vec<Doubles>;

HWY_INLINE Values each(double value) {
    return hn::Set(Doubles(), value);
}

/// Uses Function::of on the values between its `least` and `most`, and `exact` on the rest.
template <class Function>
HWY_INLINE void apply(std::span<double> values, double (*exact)(double)) {
    const std::size_t lanes = hn::Lanes(Doubles());
    for (std::size_t first = 0; first < values.size(); first += lanes) {
        const std::size_t count = std::min(lanes, values.size() - first);
        std::array<double, 8> part{};
        if (count < lanes) {
            std::copy_n(&values[first], count, part.begin());
        }
        const Values given = hn::LoadU(Doubles(), count < lanes ? part.data() : &values[first]);
        const auto usual = hn::And(hn::Gt(given, each(Function::least)), hn::Lt(given, each(Function::most)));
        const Values result = Function::of(hn::IfThenElse(usual, given, each(0.5)));
        if (HWY_LIKELY(count == lanes && hn::AllTrue(Doubles(), usual))) {
            hn::StoreU(result, Doubles(), &values[first]);
            continue;
        }
        hn::StoreU(result, Doubles(), part.data());
        for (std::size_t i = 0; i < count; ++i) {
            double& value = values[first + i];
            value = value > Function::least && value < Function::most ? part[i] : exact(value);
        }
    }
}

struct Logarithm {
    static constexpr double least = 1e-300;
    static constexpr double most = 1e300;
    static HWY_INLINE Values of(Values x) { return hn::Log(Doubles(), x); }
};

/// Wichura's algorithm AS 241, without its branch for the far tails.
struct NormalQuantile {
    static constexpr double least = 1e-10;
    static constexpr double most = 1 - least;

    static HWY_INLINE Values polynomial(Values x, const std::array<double, 8>& rising) {
        Values sum = each(rising[7]);
        HWY_UNROLL(7)
        for (std::size_t power = 7; power > 0; --power) {
            sum = hn::MulAdd(sum, x, each(rising[power - 1]));
        }
        return sum;
    }

    static HWY_INLINE Values of(Values p) {
        const Values q = hn::Sub(p, each(0.5));
        const Values r = hn::NegMulAdd(q, q, each(0.180625));
        const Values t =
            hn::Sub(hn::Sqrt(hn::Neg(hn::Log(Doubles(), hn::Min(p, hn::Sub(each(1), p))))), each(1.6));
        const auto central = hn::Le(hn::Abs(q), each(0.425));
        const Values top = hn::IfThenElse(
            central,
            hn::Mul(q, polynomial(r, {3.3871328727963666080, 133.14166789178437745, 1971.5909503065514427,
                                      13731.693765509461125, 45921.953931549871457, 67265.770927008700853,
                                      33430.575583588128105, 2509.0809287301226727})),
            hn::CopySign(
                polynomial(t, {1.42343711074968357734, 4.63033784615654529590, 5.76949722146069140550,
                               3.64784832476320460504, 1.27045825245236838258, 0.241780725177450611770,
                               2.27238449892691845833e-2, 7.74545014278341407640e-4}),
                q));
        const Values bottom = hn::IfThenElse(
            central,
            polynomial(r, {1, 42.313330701600911252, 687.18700749205790830, 5394.1960214247511077,
                           21213.794301586595867, 39307.895800092710610, 28729.085735721942674,
                           5226.4952788528545610}),
            polynomial(t, {1, 2.05319162663775882187, 1.67638483018380384940, 0.689767334985100004550,
                           0.148103976427480074590, 1.51986665636164571966e-2, 5.47593808499534494600e-4,
                           1.05075007164441684324e-9}));
        return hn::Div(top, bottom);
    }
};

void logs_of(std::span<double> values) {
    apply<Logarithm>(values, std::log);
}

void normal_quantiles_of(std::span<double> values) {
    apply<NormalQuantile>(values, normal_quantile);
}

}  // namespace freeboard::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace freeboard {

HWY_EXPORT(logs_of);
HWY_EXPORT(normal_quantiles_of);

void take_logs(std::span<double> values) {
    HWY_DYNAMIC_DISPATCH(logs_of)(values);
}

void take_normal_quantiles(std::span<double> probabilities) {
    HWY_DYNAMIC_DISPATCH(normal_quantiles_of)(probabilities);
}

}  // namespace freeboard
#endif
