#include "floods/frequency/frequency_curve.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/curve.hpp"
#include "floods/frequency/sample_statistics.hpp"
#include "math/stats/composite_laws.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline floods {
namespace {

double normal_variate(double return_period) {
    return -normal_quantile(1 / return_period);
}

class GivenCurve final : public FrequencyCurve {
public:
    GivenCurve(std::string family, Distribution distribution, std::vector<Distribution> replicates)
        : family_(std::move(family)),
          distribution_(std::move(distribution)),
          ensemble_(std::make_shared<Ensemble>(std::move(replicates))) {}
    std::string name() const override { return family_; }
    std::optional<Distribution> distribution() const override { return distribution_; }
    bool is_uncertain() const override { return !ensemble_->empty(); }
    EnsemblePointer ensemble() const override { return ensemble_; }

    QuantileEstimate at(double return_period) const override {
        const double value = distribution_.upper_quantile(1 / return_period);
        if (!is_uncertain()) {
            return {value};
        }
        const std::vector<double> values = ensemble_->values_at(-normal_quantile(1 / return_period));
        const Spread spread = ensemble_->spread(values);
        return {value, sample_moments(values).sd, spread.lower, spread.upper};
    }

private:
    std::string family_;
    Distribution distribution_;
    EnsemblePointer ensemble_;
};

class ScaledCurve final : public FrequencyCurve {
public:
    ScaledCurve(std::string family, Distribution distribution, double log_sd)
        : family_(std::move(family)), distribution_(std::move(distribution)), log_sd_(log_sd) {}
    std::string name() const override { return family_; }
    std::optional<Distribution> distribution() const override { return distribution_; }
    bool is_uncertain() const override { return true; }
    EnsemblePointer ensemble() const override {
        return std::make_shared<Ensemble>(Ensemble::scaled(distribution_, log_sd_));
    }

    QuantileEstimate at(double return_period) const override {
        const double value = distribution_.upper_quantile(1 / return_period);
        const double reach = std::exp(normal_quantile(0.95) * log_sd_);
        return {value, value * std::sqrt(std::expm1(log_sd_ * log_sd_)), value / reach, value * reach};
    }

private:
    std::string family_;
    Distribution distribution_;
    double log_sd_;
};

class QuantileCurve final : public FrequencyCurve {
public:
    QuantileCurve(std::vector<double> return_periods, std::vector<double> values, std::vector<double> sd)
        : return_periods_(std::move(return_periods)), values_(std::move(values)), sd_(std::move(sd)) {
        std::ranges::transform(return_periods_, std::back_inserter(variates_), normal_variate);
    }

    std::string name() const override { return "quantiles"; }
    std::optional<Distribution> distribution() const override {
        return values_.size() > 1 ? std::optional(shifted(0)) : std::nullopt;
    }
    bool is_uncertain() const override { return !sd_.empty(); }
    bool is_tabulated() const override { return true; }
    bool covers(double return_period) const override {
        return values_.size() > 1 || return_period == return_periods_[0];
    }
    std::vector<double> usual_return_periods() const override { return return_periods_; }

    /// The errors of all quantiles are taken to move together, each being lognormal.
    EnsemblePointer ensemble() const override {
        return std::make_shared<Ensemble>(
            sd_.empty() || values_.size() < 2
                ? Ensemble()
                : Ensemble::nested([&](double errors) { return shifted(errors); }, 1.0 / 32));
    }

    QuantileEstimate at(double return_period) const override {
        if (const auto given = std::ranges::find(return_periods_, return_period);
            given != return_periods_.end()) {
            const auto i = static_cast<std::size_t>(given - return_periods_.begin());
            return {values_[i], sd_.empty() ? missing : sd_[i]};
        }
        const double z = normal_variate(return_period);
        const double value = shifted(0).from_normal(z);
        if (sd_.empty()) {
            return {value};
        }
        std::vector<double> cvs(sd_.size());
        std::ranges::transform(sd_, values_, cvs.begin(), std::divides{});
        // Going past the ends never makes a value more certain.
        return {value, value * std::max(Curve(variates_, cvs)(z), Curve(variates_, cvs, Beyond::flat)(z))};
    }

    std::string extrapolation(double return_period) const override {
        if (return_period >= return_periods_.front() && return_period <= return_periods_.back()) {
            return "";
        }
        return fmt::format("its quantiles run from {:g} to {:g} years", return_periods_.front(),
                           return_periods_.back());
    }

private:
    Distribution shifted(double errors) const {
        std::vector<double> logs;
        for (std::size_t i = 0; i < values_.size(); ++i) {
            const double sigma = sd_.empty() ? 0 : std::sqrt(std::log1p(std::pow(sd_[i] / values_[i], 2)));
            logs.push_back(
                std::max(std::log(values_[i]) + errors * sigma, i > 0 ? logs.back() + 1e-9 : -infinity));
        }
        return curve_of_normal(Curve(variates_, logs), true);
    }

    std::vector<double> return_periods_;
    std::vector<double> values_;
    std::vector<double> sd_;
    std::vector<double> variates_;
};

}  // namespace

std::optional<Distribution> law_through(const std::vector<double>& scores, std::vector<double> values) {
    if (std::ranges::adjacent_find(values, std::greater_equal{}) != values.end() ||
        !std::isfinite(values.back())) {
        return std::nullopt;
    }
    const bool is_positive = values.front() > 0;
    if (is_positive) {
        std::ranges::transform(values, values.begin(), [](double value) { return std::log(value); });
    }
    return curve_of_normal(Curve(scores, values), is_positive);
}

QuantileEstimate estimate_from(double value, const WeightedValues& floods, double share) {
    // Past the middle 99% the draws are too few, and the law runs straight on.
    const std::vector<double> scores{-2.576, -1.645, -1, -0.5, 0, 0.5, 1, 1.645, 2, 2.576};
    std::vector<double> values(scores.size());
    std::ranges::transform(scores, values.begin(),
                           [&](double score) { return floods.percentile(normal_cdf(score)); });
    return {value, floods.robust_sd(), floods.percentile(share), floods.percentile(1 - share),
            law_through(scores, values)};
}

double ceiling_of(const Distribution& curve) {
    const double top = curve.upper_quantile(0);
    return std::isfinite(top) ? top : infinity;
}

FrequencyPointer given_curve(std::string family, Distribution distribution,
                             std::vector<Distribution> replicates) {
    return std::make_shared<GivenCurve>(std::move(family), std::move(distribution), std::move(replicates));
}

FrequencyPointer scaled_curve(std::string family, Distribution distribution, double factor_log_sd) {
    return std::make_shared<ScaledCurve>(std::move(family), std::move(distribution), factor_log_sd);
}

FrequencyPointer quantile_curve(std::vector<double> return_periods, std::vector<double> values,
                                std::vector<double> sd) {
    return std::make_shared<QuantileCurve>(std::move(return_periods), std::move(values), std::move(sd));
}

Distribution UncertainCurve::about(const QuantileEstimate& estimate) const {
    if (estimate.law && !is_family_stated) {
        return *estimate.law;
    }
    const double factor = estimate_is_median ? std::hypot(1, estimate.se / estimate.value) : 1;
    return estimate.se > 0 ? make_distribution(quantile_uncertainty, {{"mean", factor * estimate.value},
                                                                      {"sd", factor * estimate.se}})
                           : Distribution(estimate.value);
}

}  // namespace freeboard::inline floods
