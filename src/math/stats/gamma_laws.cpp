#include <boost/math/special_functions/gamma.hpp>
#include <boost/math/special_functions/log1p.hpp>
#include <boost/math/special_functions/polygamma.hpp>
#include <cmath>

#include "core/constants.hpp"
#include "math/stats/boost_policy.hpp"
#include "math/stats/law.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline math {
namespace {

using detail::Law;

/// Below this the gamma functions slow down and then fail, and the series is good to 1e-10.
constexpr double series_skew = 0.01;

double gamma_probability(double shape, double x, Tail tail) {
    // Far below the mode the library overflows in an intermediate step instead of returning zero.
    if (x <= 0 || (x < shape && shape * std::log(x / shape) + shape - x < -750)) {
        return tail == Tail::lower ? 0 : 1;
    }
    if (std::isinf(x)) {
        return tail == Tail::lower ? 1 : 0;
    }
    return tail == Tail::lower ? boost::math::gamma_p(shape, x, MathPolicy{})
                               : boost::math::gamma_q(shape, x, MathPolicy{});
}

double gamma_quantile(double shape, double p, Tail tail) {
    return tail == Tail::lower ? boost::math::gamma_p_inv(shape, p, MathPolicy{})
                               : boost::math::gamma_q_inv(shape, p, MathPolicy{});
}

/// log Γ(a) less Stirling's approximation, so that large shapes do not cancel.
double stirling_remainder(double a) {
    if (a < 20) {
        return boost::math::lgamma(a, MathPolicy{}) - (a - 0.5) * std::log(a) + a + normal_log_density(0);
    }
    const double r = 1 / (a * a);
    return (1.0 / 12 - r * (1.0 / 360 - r * (1.0 / 1260 - r / 1680))) / a;
}

class Pearson3 final : public Law {
public:
    explicit Pearson3(double skew)
        : skew_(skew),
          shape_(4 / (skew * skew)),
          log_peak_(normal_log_density(0) - stirling_remainder(shape_)) {}

    double log_density(double x) const override {
        const double excess = x * skew_ / 2;
        if (excess <= -1 || std::isinf(x)) {
            return -infinity;
        }
        return log_peak_ + shape_ * boost::math::log1pmx(excess, MathPolicy{}) - std::log1p(excess);
    }

    double probability(double x, Tail tail) const override {
        if (near_normal()) {
            return normal_cdf(tail == Tail::lower ? to_normal(x) : -to_normal(x));
        }
        return gamma_probability(shape_, shape_ + x * 2 / skew_, gamma_tail(tail));
    }

    double quantile(double p, Tail tail) const override {
        if (near_normal() && p > 0 && p < 1) {
            return series(tail == Tail::lower ? normal_quantile(p) : -normal_quantile(p));
        }
        return (gamma_quantile(shape_, p, gamma_tail(tail)) - shape_) * skew_ / 2;
    }

    double from_normal(double z) const override { return near_normal() ? series(z) : Law::from_normal(z); }
    Moments moments() const override { return {0, 1, skew_}; }
    std::optional<Pearson3Form> as_pearson3() const override { return Pearson3Form{moments()}; }

    double log_mgf(double t) const override {
        return t * skew_ < 2 ? -shape_ * boost::math::log1pmx(-t * skew_ / 2, MathPolicy{}) : infinity;
    }

private:
    bool near_normal() const { return std::abs(skew_) < series_skew; }
    Tail gamma_tail(Tail tail) const { return skew_ > 0 ? tail : opposite(tail); }

    /// The Cornish-Fisher expansion in the skew.
    double series(double z) const {
        const double z2 = z * z;
        const double fourth = z * (9 * z2 * z2 + 256 * z2 - 433) / 622080;
        const double third = -(3 * z2 * z2 + 7 * z2 - 16) / 6480;
        return z + skew_ * ((z2 - 1) / 6 + skew_ * (z * (z2 - 7) / 144 + skew_ * (third + skew_ * fourth)));
    }

    double to_normal(double x) const {
        if (std::abs(x) > 45) {
            return x;
        }
        double z = x;
        for (int i = 0; i < 12; ++i) {
            const double step = (series(z) - x) / (1 + skew_ * z * (1.0 / 3 + skew_ * z / 48));
            z -= step;
            if (std::abs(step) < 1e-15) {
                break;
            }
        }
        return z;
    }

    double skew_;
    double shape_;
    double log_peak_;
};

class LogOfGamma final : public Law {
public:
    explicit LogOfGamma(double shape)
        : shape_(shape), log_peak_(normal_log_density(0) + std::log(shape) / 2 - stirling_remainder(shape)) {}

    double log_density(double x) const override {
        const double from_mode = x - std::log(shape_);
        return std::isinf(x) ? -infinity : log_peak_ + shape_ * (from_mode - std::expm1(from_mode));
    }
    double probability(double x, Tail tail) const override {
        return gamma_probability(shape_, std::exp(x), tail);
    }
    double quantile(double p, Tail tail) const override { return std::log(gamma_quantile(shape_, p, tail)); }

    Moments moments() const override {
        const auto cumulant = [&](int order) {
            return boost::math::polygamma(order - 1, shape_, MathPolicy{});
        };
        return {cumulant(1), std::sqrt(cumulant(2)), cumulant(3) / std::pow(cumulant(2), 1.5)};
    }

    double log_mgf(double t) const override {
        if (shape_ + t <= 0) {
            return infinity;
        }
        return (shape_ + t - 0.5) * std::log1p(t / shape_) + t * (std::log(shape_) - 1) +
               stirling_remainder(shape_ + t) - stirling_remainder(shape_);
    }

private:
    double shape_;
    double log_peak_;
};

}  // namespace

LawPointer standard_pearson3(double skew) {
    return std::abs(skew) < 1e-100 ? standard_normal() : std::make_shared<Pearson3>(skew);
}

LawPointer log_of_gamma(double shape) {
    return std::make_shared<LogOfGamma>(shape);
}

}  // namespace freeboard::inline math
