#include "floods/regional/kappa.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/numerics.hpp"

namespace freeboard::inline floods {
namespace {

/// The formulas divide by both shapes.
double off_zero(double shape) {
    return std::copysign(std::max(std::abs(shape), 1e-4), shape);
}

LMoments unit_l_moments(double k, double h) {
    std::array<double, 4> g{};
    for (std::size_t i = 0; i < g.size(); ++i) {
        const auto r = static_cast<double>(i + 1);
        const double ratio = h > 0 ? std::lgamma(r / h) - std::lgamma(1 + k + r / h)
                                   : std::lgamma(-k - r / h) - std::lgamma(1 - r / h);
        g[i] = r * std::exp(std::lgamma(1 + k) + ratio - (1 + k) * std::log(std::abs(h)));
    }
    const double drop = g[0] - g[1];
    return {(1 - g[0]) / k, drop / k, (-g[0] + 3 * g[1] - 2 * g[2]) / drop,
            (g[0] - 6 * g[1] + 10 * g[2] - 5 * g[3]) / drop};
}

/// The root of a falling function, or the end that is nearest to one.
double falling_root(const Function& f, double low, double high) {
    return f(low) <= 0 ? low : (f(high) >= 0 ? high : find_root(f, low, high));
}

}  // namespace

Kappa::Kappa(const LMoments& moments) {
    const auto k_for = [&](double h) {
        return off_zero(
            falling_root([&](double k) { return unit_l_moments(off_zero(k), h).skew - moments.skew; }, -0.99,
                         h < 0 ? std::min(-0.99 / h, 8.0) : 8));
    };
    h_ = off_zero(falling_root(
        [&](double h) { return unit_l_moments(k_for(off_zero(h)), off_zero(h)).kurtosis - moments.kurtosis; },
        -1, 2));
    k_ = k_for(h_);
    const LMoments unit = unit_l_moments(k_, h_);
    scale_ = moments.scale / unit.scale;
    location_ = moments.mean - scale_ * unit.mean;
}

double Kappa::quantile(double probability) const {
    return location_ + scale_ / k_ * (1 - std::pow(-std::expm1(h_ * std::log(probability)) / h_, k_));
}

}  // namespace freeboard::inline floods
