#include "math/stats/composite_laws.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/constants.hpp"
#include "core/numerics.hpp"
#include "math/stats/law.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline math {
namespace {

class WithZeros final : public detail::Law {
public:
    WithZeros(Distribution rest, double share) : rest_(std::move(rest)), share_(share) {}

    double log_density(double x) const override {
        return x > 0 ? std::log(share_) + rest_.log_density(x) : -infinity;
    }
    double probability(double x, Tail tail) const override {
        if (x < 0) {
            return tail == Tail::lower ? 0 : 1;
        }
        return tail == Tail::lower ? 1 - share_ + share_ * rest_.cdf(x) : share_ * rest_.exceedance(x);
    }
    double quantile(double p, Tail tail) const override {
        const double exceedance = tail == Tail::upper ? p : 1 - p;
        return exceedance >= share_ ? 0 : std::max(0.0, rest_.upper_quantile(exceedance / share_));
    }

private:
    Distribution rest_;
    double share_;
};

class CurveOfNormal final : public detail::Law {
public:
    explicit CurveOfNormal(const Curve& curve) : curve_(curve), inverse_(curve.inverse()) {}

    double log_density(double x) const override {
        const std::size_t i = segment_of(curve_.y(), x);
        return normal_log_density(inverse_(x)) +
               std::log((curve_.x()[i + 1] - curve_.x()[i]) / (curve_.y()[i + 1] - curve_.y()[i]));
    }
    double probability(double x, Tail tail) const override {
        return normal_cdf(tail == Tail::lower ? inverse_(x) : -inverse_(x));
    }
    double quantile(double p, Tail tail) const override {
        return curve_(tail == Tail::lower ? normal_quantile(p) : -normal_quantile(p));
    }
    void take_quantiles(std::span<double> values, Tail tail) const override {
        standard_normal()->take_quantiles(values, tail);
        curve_.take_values(values);
    }
    double from_normal(double z) const override { return curve_(z); }
    double log_mgf(double t) const override {
        double sum = 0;
        const auto& z = curve_.x();
        for (std::size_t i = 0; i + 1 < z.size(); ++i) {
            const double slope = t * (curve_.y()[i + 1] - curve_.y()[i]) / (z[i + 1] - z[i]);
            const double mass = (i + 2 == z.size() ? 1 : normal_cdf(z[i + 1] - slope)) -
                                (i == 0 ? 0 : normal_cdf(z[i] - slope));
            sum += mass * std::exp(t * curve_.y()[i] - slope * z[i] + slope * slope / 2);
        }
        return std::log(sum);
    }

private:
    Curve curve_;
    Curve inverse_;
};

/// The curve is shared, since a whole ensemble may have the same.
class CurveOfLaw final : public detail::Law {
public:
    CurveOfLaw(Distribution inner, std::shared_ptr<const Curve> curve)
        : inner_(std::move(inner)), curve_(std::move(curve)) {}

    double log_density(double x) const override {
        return inner_.log_density(inner_value(x)) + std::log(inner_slope(segment_of(curve_->y(), x)));
    }
    double probability(double x, Tail tail) const override {
        return tail == Tail::lower ? inner_.cdf(inner_value(x)) : inner_.exceedance(inner_value(x));
    }
    double quantile(double p, Tail tail) const override {
        return (*curve_)(tail == Tail::lower ? inner_.quantile(p) : inner_.upper_quantile(p));
    }
    double from_normal(double z) const override { return (*curve_)(inner_.from_normal(z)); }
    bool is_fixed() const override { return inner_.is_fixed(); }

private:
    double inner_slope(std::size_t i) const {
        return (curve_->x()[i + 1] - curve_->x()[i]) / (curve_->y()[i + 1] - curve_->y()[i]);
    }
    double inner_value(double x) const {
        const std::size_t i = segment_of(curve_->y(), x);
        return curve_->x()[i] + (x - curve_->y()[i]) * inner_slope(i);
    }

    Distribution inner_;
    std::shared_ptr<const Curve> curve_;
};

class Mixture final : public detail::Law {
public:
    Mixture(std::vector<Distribution> parts, std::vector<double> weights)
        : parts_(std::move(parts)), weights_(std::move(weights)), by_score_(tabulate()) {}

    double log_density(double x) const override {
        return std::log(mean_of([=](const Distribution& part) { return part.density(x); }));
    }
    double probability(double x, Tail tail) const override {
        return mean_of(
            [=](const Distribution& part) { return tail == Tail::lower ? part.cdf(x) : part.exceedance(x); });
    }
    double quantile(double p, Tail tail) const override {
        return from_normal(tail == Tail::lower ? normal_quantile(p) : -normal_quantile(p));
    }
    double from_normal(double z) const override {
        return by_score_.extrapolates(z) ? solve(z) : by_score_(z);
    }

private:
    template <class Value>
    double mean_of(const Value& value) const {
        double sum = 0;
        for (std::size_t i = 0; i < parts_.size(); ++i) {
            sum += weights_[i] * value(parts_[i]);
        }
        return sum;
    }

    /// The quantile lies between those of the parts.
    double solve(double z) const {
        double low = infinity;
        double high = -infinity;
        for (const Distribution& part : parts_) {
            const double value = z > 0 ? part.upper_quantile(normal_cdf(-z)) : part.quantile(normal_cdf(z));
            low = std::min(low, value);
            high = std::max(high, value);
        }
        const auto excess = [&](double x) {
            return z > 0 ? normal_cdf(-z) - probability(x, Tail::upper)
                         : probability(x, Tail::lower) - normal_cdf(z);
        };
        if (std::isinf(z) || std::isinf(high - low)) {
            return z > 0 ? high : low;
        }
        if (excess(low) >= 0 || excess(high) <= 0) {
            return excess(low) >= 0 ? low : high;
        }
        return find_root(excess, low, high);
    }

    /// Sampling could not afford a search for each value.
    Curve tabulate() const {
        std::vector<double> scores;
        std::vector<double> values;
        for (int i = -5 * 64; i <= 6 * 64; ++i) {
            scores.push_back(i / 64.0);
            values.push_back(solve(scores.back()));
        }
        return {scores, values};
    }

    std::vector<Distribution> parts_;
    std::vector<double> weights_;
    Curve by_score_;
};

/// Linear between the knots of its cdf, which must run from 0 to 1.
class Tabulated final : public detail::Law {
public:
    Tabulated(const std::vector<double>& values, const std::vector<double>& cdf)
        : cdf_(values, cdf, Beyond::flat), quantile_(cdf_.inverse()) {}

    double log_density(double x) const override {
        const auto& values = cdf_.x();
        const std::size_t i = segment_of(values, x);
        return x < values.front() || x > values.back()
                   ? -infinity
                   : std::log((cdf_.y()[i + 1] - cdf_.y()[i]) / (values[i + 1] - values[i]));
    }
    double probability(double x, Tail tail) const override {
        return tail == Tail::lower ? cdf_(x) : 1 - cdf_(x);
    }
    double quantile(double p, Tail tail) const override { return quantile_(tail == Tail::lower ? p : 1 - p); }

private:
    Curve cdf_;
    Curve quantile_;
};

double table_cdf(const QuantileTable& table, double x) {
    const auto& values = table.values;
    const auto next = static_cast<std::size_t>(std::ranges::upper_bound(values, x) - values.begin());
    if (next == 0 || next == values.size()) {
        return next == 0 ? 0 : 1;
    }
    return std::lerp(table.probabilities[next - 1], table.probabilities[next],
                     (x - values[next - 1]) / (values[next] - values[next - 1]));
}

}  // namespace

Distribution mixture_of_tables(const std::vector<QuantileTable>& tables) {
    // A knot just below each value lets the cdf jump there.
    std::vector<double> knots;
    double total = 0;
    for (const auto& table : tables) {
        total += table.weight;
        for (const double value : table.values) {
            knots.insert(knots.end(), {value - 1e-7, value});
        }
    }
    std::ranges::sort(knots);
    knots.erase(std::unique(knots.begin(), knots.end()), knots.end());
    std::vector<double> cdf;
    for (const double knot : knots) {
        double sum = 0;
        for (const auto& table : tables) {
            sum += table.weight * table_cdf(table, knot);
        }
        cdf.push_back(cdf.empty() ? 0 : std::max(sum / total, cdf.back() + 1e-14));
    }
    std::ranges::transform(cdf, cdf.begin(), [top = cdf.back()](double each) { return each / top; });
    return Distribution(std::make_shared<Tabulated>(knots, cdf));
}

Distribution mixture(std::vector<Distribution> parts, std::vector<double> weights) {
    return Distribution(std::make_shared<Mixture>(std::move(parts), std::move(weights)));
}

Distribution with_zero_years(Distribution distribution, double share) {
    return Distribution(std::make_shared<WithZeros>(std::move(distribution), share));
}

Distribution curve_of(Distribution distribution, std::shared_ptr<const Curve> curve) {
    return Distribution(std::make_shared<CurveOfLaw>(std::move(distribution), std::move(curve)));
}

Distribution curve_of_normal(const Curve& curve, bool exponentiate) {
    const LawPointer law = std::make_shared<CurveOfNormal>(curve);
    return Distribution(exponentiate ? exponentiated(law) : law);
}

}  // namespace freeboard::inline math
