#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/constants.hpp"
#include "math/stats/bulk_math.hpp"
#include "math/stats/law.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline math {
namespace {

using detail::Law;
using std::numbers::pi;

double sign_of(Tail tail) {
    return tail == Tail::lower ? 1 : -1;
}

void negate(std::span<double> values) {
    std::ranges::transform(values, values.begin(), std::negate{});
}

class Fixed final : public Law {
public:
    explicit Fixed(double value) : value_(value) {}
    double log_density(double x) const override { return x == value_ ? infinity : -infinity; }
    double probability(double x, Tail tail) const override {
        return (x >= value_) == (tail == Tail::lower) ? 1 : 0;
    }
    double quantile(double /*probability*/, Tail /*tail*/) const override { return value_; }
    double from_normal(double /*z*/) const override { return value_; }
    Moments moments() const override { return {value_, 0, 0}; }
    bool is_fixed() const override { return true; }

private:
    double value_;
};

class Normal final : public Law {
public:
    double log_density(double x) const override { return normal_log_density(x); }
    double probability(double x, Tail tail) const override { return normal_cdf(sign_of(tail) * x); }
    double quantile(double p, Tail tail) const override { return sign_of(tail) * normal_quantile(p); }
    void take_quantiles(std::span<double> values, Tail tail) const override {
        take_normal_quantiles(values);
        if (tail == Tail::upper) {
            negate(values);
        }
    }
    double from_normal(double z) const override { return z; }
    Moments moments() const override { return {0, 1, 0}; }
    double log_mgf(double t) const override { return t * t / 2; }
};

class Gumbel final : public Law {
public:
    double log_density(double x) const override { return std::isinf(x) ? -infinity : -x - std::exp(-x); }
    double probability(double x, Tail tail) const override {
        return tail == Tail::lower ? std::exp(-std::exp(-x)) : -std::expm1(-std::exp(-x));
    }
    double quantile(double p, Tail tail) const override {
        return -std::log(-(tail == Tail::lower ? std::log(p) : std::log1p(-p)));
    }
    void take_quantiles(std::span<double> values, Tail tail) const override {
        if (tail == Tail::upper) {
            Law::take_quantiles(values, tail);
            return;
        }
        for (int pass = 0; pass < 2; ++pass) {
            take_logs(values);
            negate(values);
        }
    }
    Moments moments() const override {
        return {std::numbers::egamma, pi / std::sqrt(6.0), 1.1395470994046486};
    }
    double log_mgf(double t) const override { return t < 1 ? std::log(std::tgamma(1 - t)) : infinity; }
};

class Logistic final : public Law {
public:
    double log_density(double x) const override {
        return -std::abs(x) - 2 * std::log1p(std::exp(-std::abs(x)));
    }
    double probability(double x, Tail tail) const override { return 1 / (1 + std::exp(-sign_of(tail) * x)); }
    double quantile(double p, Tail tail) const override {
        return sign_of(tail) * (std::log(p) - std::log1p(-p));
    }
    Moments moments() const override { return {0, pi / std::sqrt(3.0), 0}; }
    double log_mgf(double t) const override {
        return std::abs(t) < 1 ? std::log(std::tgamma(1 + t) * std::tgamma(1 - t)) : infinity;
    }
};

class Exponential final : public Law {
public:
    double log_density(double x) const override { return x < 0 ? -infinity : -x; }
    double probability(double x, Tail tail) const override {
        x = std::max(x, 0.0);
        return tail == Tail::lower ? -std::expm1(-x) : std::exp(-x);
    }
    double quantile(double p, Tail tail) const override {
        return tail == Tail::lower ? -std::log1p(-p) : -std::log(p);
    }
    Moments moments() const override { return {1, 1, 2}; }
    double log_mgf(double t) const override { return t < 1 ? -std::log1p(-t) : infinity; }
};

class Uniform final : public Law {
public:
    double log_density(double x) const override { return x < 0 || x > 1 ? -infinity : 0; }
    double probability(double x, Tail tail) const override {
        return std::clamp(tail == Tail::lower ? x : 1 - x, 0.0, 1.0);
    }
    double quantile(double p, Tail tail) const override { return tail == Tail::lower ? p : 1 - p; }
    Moments moments() const override { return {0.5, 1 / std::sqrt(12.0), 0}; }
};

class Triangular final : public Law {
public:
    explicit Triangular(double mode) : mode_(mode) {}
    double log_density(double x) const override {
        if (x < 0 || x > 1) {
            return -infinity;
        }
        return std::log(x < mode_ || mode_ == 1 ? 2 * x / mode_ : 2 * (1 - x) / (1 - mode_));
    }
    double probability(double x, Tail tail) const override {
        const double reach = std::clamp(tail == Tail::lower ? x : 1 - x, 0.0, 1.0);
        const double mode = mode_from(tail);
        if (reach < mode || mode == 1) {
            return reach * reach / mode;
        }
        return mode + (reach - mode) * (2 - reach - mode) / (1 - mode);
    }
    double quantile(double p, Tail tail) const override {
        const double mode = mode_from(tail);
        const double reach =
            p < mode ? std::sqrt(p * mode) : (p + mode - p * mode) / (1 + std::sqrt((1 - p) * (1 - mode)));
        return tail == Tail::lower ? reach : 1 - reach;
    }
    Moments moments() const override {
        const double spread = 1 - mode_ + mode_ * mode_;
        return {
            (1 + mode_) / 3, std::sqrt(spread / 18),
            std::numbers::sqrt2 * (1 - 2 * mode_) * (1 + mode_) * (2 - mode_) / (5 * std::pow(spread, 1.5))};
    }

private:
    double mode_from(Tail tail) const { return tail == Tail::lower ? mode_ : 1 - mode_; }
    double mode_;
};

}  // namespace

LawPointer fixed_law(double value) {
    return std::make_shared<Fixed>(value);
}

LawPointer standard_normal() {
    return std::make_shared<Normal>();
}

LawPointer standard_gumbel() {
    return std::make_shared<Gumbel>();
}

LawPointer standard_logistic() {
    return std::make_shared<Logistic>();
}

LawPointer standard_exponential() {
    return std::make_shared<Exponential>();
}

LawPointer standard_uniform() {
    return std::make_shared<Uniform>();
}

LawPointer standard_triangular(double mode) {
    return std::make_shared<Triangular>(mode);
}

}  // namespace freeboard::inline math
