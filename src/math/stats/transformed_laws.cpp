#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "core/constants.hpp"
#include "math/stats/bulk_math.hpp"
#include "math/stats/law.hpp"

namespace freeboard::inline math {
namespace {

using detail::Law;

/// Below this cv the closed forms for the moments of an exponential cancel, and quadrature is exact.
constexpr double small_spread = 0.003;

/// The moments of exp(t·X).
Moments exponential_moments(const Law& law, double t) {
    const double first = law.log_mgf(t);
    if (std::isinf(first)) {
        return {infinity, infinity, infinity};
    }
    const double second = std::expm1(law.log_mgf(2 * t) - 2 * first);
    const double third = std::expm1(law.log_mgf(3 * t) - 3 * first);
    return {std::exp(first), std::exp(first) * std::sqrt(second),
            std::isinf(third) ? infinity : (third - 3 * second) / std::pow(second, 1.5)};
}

bool cancels(const Moments& moments) {
    return std::isfinite(moments.mean) && !(moments.sd > small_spread * moments.mean);
}

class Affine final : public Law {
public:
    Affine(LawPointer law, double offset, double factor)
        : law_(std::move(law)), offset_(offset), factor_(factor), log_factor_(std::log(std::abs(factor))) {}

    double log_density(double x) const override {
        return law_->log_density((x - offset_) / factor_) - log_factor_;
    }
    double probability(double x, Tail tail) const override {
        return law_->probability((x - offset_) / factor_, inner(tail));
    }
    double quantile(double p, Tail tail) const override {
        return offset_ + factor_ * law_->quantile(p, inner(tail));
    }
    void take_quantiles(std::span<double> values, Tail tail) const override {
        law_->take_quantiles(values, inner(tail));
        std::ranges::transform(values, values.begin(), [offset = offset_, factor = factor_](double x) {
            return offset + factor * x;
        });
    }
    double from_normal(double z) const override {
        return offset_ + factor_ * law_->from_normal(factor_ > 0 ? z : -z);
    }
    Moments moments() const override {
        const Moments base = law_->moments();
        return {offset_ + factor_ * base.mean, std::abs(factor_) * base.sd,
                factor_ > 0 ? base.skew : -base.skew};
    }
    double log_mgf(double t) const override { return t * offset_ + law_->log_mgf(t * factor_); }
    std::optional<Pearson3Form> as_pearson3() const override {
        auto form = law_->as_pearson3();
        if (form && !form->is_of_logs) {
            return Pearson3Form{moments()};
        }
        if (!form || offset_ != 0 || factor_ < 0) {
            return std::nullopt;
        }
        form->mean += log_factor_;
        return form;
    }

private:
    Tail inner(Tail tail) const { return factor_ > 0 ? tail : opposite(tail); }

    LawPointer law_;
    double offset_;
    double factor_;
    double log_factor_;
};

class Exponentiated final : public Law {
public:
    explicit Exponentiated(LawPointer law) : law_(std::move(law)) {}

    double log_density(double x) const override {
        return x > 0 ? law_->log_density(std::log(x)) - std::log(x) : -infinity;
    }
    double probability(double x, Tail tail) const override {
        return law_->probability(x > 0 ? std::log(x) : -infinity, tail);
    }
    double quantile(double p, Tail tail) const override { return std::exp(law_->quantile(p, tail)); }
    void take_quantiles(std::span<double> values, Tail tail) const override {
        law_->take_quantiles(values, tail);
        take_exponentials(values);
    }
    double from_normal(double z) const override { return std::exp(law_->from_normal(z)); }
    Moments moments() const override {
        const Moments exact = exponential_moments(*law_, 1);
        return cancels(exact) ? Law::moments() : exact;
    }
    std::optional<Pearson3Form> as_pearson3() const override {
        const auto form = law_->as_pearson3();
        return form && !form->is_of_logs ? std::optional(Pearson3Form{law_->moments(), true}) : std::nullopt;
    }

private:
    LawPointer law_;
};

class Stretched final : public Law {
public:
    Stretched(LawPointer law, double xi) : law_(std::move(law)), xi_(xi) {}

    double log_density(double x) const override {
        const double y = shrink(x);
        return std::isinf(y) ? -infinity : law_->log_density(y) - xi_ * y;
    }
    double probability(double x, Tail tail) const override { return law_->probability(shrink(x), tail); }
    double quantile(double p, Tail tail) const override { return stretch(law_->quantile(p, tail)); }
    double from_normal(double z) const override { return stretch(law_->from_normal(z)); }
    Moments moments() const override {
        const Moments exact = exponential_moments(*law_, xi_);
        if (cancels(exact)) {
            return Law::moments();
        }
        return {(exact.mean - 1) / xi_, exact.sd / std::abs(xi_), xi_ > 0 ? exact.skew : -exact.skew};
    }

private:
    double stretch(double y) const { return std::expm1(xi_ * y) / xi_; }
    double shrink(double x) const { return (xi_ * x > -1 ? std::log1p(xi_ * x) : -infinity) / xi_; }

    LawPointer law_;
    double xi_;
};

class Truncated final : public Law {
public:
    Truncated(LawPointer law, double min, double max)
        : law_(std::move(law)), min_(min), max_(max), mass_(between(min, max)) {
        if (!(mass_ > 1e-12)) {
            throw std::invalid_argument(
                fmt::format("min and max leave only {:.2g} of the distribution's probability", mass_));
        }
    }

    double log_density(double x) const override {
        return x < min_ || x > max_ ? -infinity : law_->log_density(x) - std::log(mass_);
    }
    double probability(double x, Tail tail) const override {
        x = std::clamp(x, min_, max_);
        return (tail == Tail::lower ? between(min_, x) : between(x, max_)) / mass_;
    }
    double quantile(double p, Tail tail) const override {
        const double bound = tail == Tail::lower ? min_ : max_;
        const double outside = law_->probability(bound, tail);
        const double x =
            outside < 0.5
                ? law_->quantile(std::min(outside + p * mass_, 1.0), tail)
                : law_->quantile(std::max(law_->probability(bound, opposite(tail)) - p * mass_, 0.0),
                                 opposite(tail));
        return std::clamp(x, min_, max_);
    }
    Moments moments() const override {
        // Quadrature cannot see that a tail left open has no finite moment.
        const Moments whole = law_->moments();
        const bool heavy_tail_open = std::isinf(whole.skew) && std::isinf(whole.skew > 0 ? max_ : min_);
        Moments result = Law::moments();
        if (heavy_tail_open) {
            result.mean = std::isinf(whole.mean) ? whole.mean : result.mean;
            result.sd = std::isinf(whole.sd) ? whole.sd : result.sd;
            result.skew = whole.skew;
        }
        return result;
    }

private:
    /// Subtracts in whichever tail keeps the digits.
    double between(double low, double high) const {
        const double below = law_->probability(low, Tail::lower);
        return below < 0.5 ? law_->probability(high, Tail::lower) - below
                           : law_->probability(low, Tail::upper) - law_->probability(high, Tail::upper);
    }

    LawPointer law_;
    double min_;
    double max_;
    double mass_;
};

}  // namespace

LawPointer affine(LawPointer law, double offset, double factor) {
    if (factor == 0 || law->is_fixed()) {
        return fixed_law(offset + factor * law->from_normal(0));
    }
    return offset == 0 && factor == 1 ? law : std::make_shared<Affine>(std::move(law), offset, factor);
}

LawPointer exponentiated(LawPointer law) {
    return law->is_fixed() ? fixed_law(std::exp(law->from_normal(0)))
                           : std::make_shared<Exponentiated>(std::move(law));
}

LawPointer stretched(LawPointer law, double xi) {
    return std::abs(xi) < 1e-100 ? law : std::make_shared<Stretched>(std::move(law), xi);
}

LawPointer truncated(LawPointer law, double min, double max) {
    if (!(min < max)) {
        throw std::invalid_argument("min must be below max");
    }
    if (law->is_fixed()) {
        if (law->from_normal(0) < min || law->from_normal(0) > max) {
            throw std::invalid_argument("the value has no spread and lies outside min and max");
        }
        return law;
    }
    return std::isinf(min) && std::isinf(max) ? law : std::make_shared<Truncated>(std::move(law), min, max);
}

}  // namespace freeboard::inline math
