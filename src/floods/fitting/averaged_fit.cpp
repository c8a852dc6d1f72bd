#include "floods/fitting/averaged_fit.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cmath>
#include <numeric>

#include "floods/fitting/ranking.hpp"
#include "math/stats/composite_laws.hpp"

namespace freeboard::inline floods {

namespace {

/// AIC judges the body of a curve more than its tail, so this much of the weight is shared equally.
constexpr double equal_share = 0.2;

class AveragedCurve final : public FittedCurve {
public:
    AveragedCurve(Origin origin, std::vector<FittedPointer> parts, std::vector<double> weights)
        : FittedCurve(std::move(origin)), parts_(std::move(parts)), weights_(std::move(weights)) {}

    std::string name() const override { return "averaged"; }
    std::string se_method() const override {
        return origin_.estimator.method == FitMethod::bayesian ? "posterior" : "bootstrap";
    }

private:
    Ensemble members() const override {
        std::vector<Distribution> curves;
        std::vector<double> weights;
        std::vector<std::size_t> groups;
        for (std::size_t part = 0; part < parts_.size(); ++part) {
            const EnsemblePointer own = parts_[part]->ensemble();
            for (std::size_t member = 0; member < own->size(); ++member) {
                curves.push_back(own->curve(member));
                weights.push_back(weights_[part] * own->weight(member));
                groups.push_back(own->group(member));
            }
        }
        return {std::move(curves), std::move(weights), std::move(groups)};
    }

    QuantileEstimate estimate(double return_period) const override {
        const EnsemblePointer all = ensemble();
        std::vector<double> values;
        std::vector<double> weights;
        for (std::size_t member = 0; member < all->size(); ++member) {
            values.push_back(all->curve(member).upper_quantile(1 / return_period));
            weights.push_back(all->weight(member));
        }
        return estimate_from(in_si(origin_.distribution).upper_quantile(1 / return_period), {values, weights},
                             bound_share());
    }

    std::vector<FittedPointer> parts_;
    std::vector<double> weights_;
};

/// Akaike's weights, evened a little. A fit that leaves a peak below its lower limit has no AIC.
std::vector<double> family_weights(std::vector<double> aics) {
    std::ranges::replace_if(
        aics, [](double aic) { return std::isnan(aic); }, 1e300);
    std::vector<double> weights(aics.size());
    std::ranges::transform(aics, weights.begin(), [least = std::ranges::min(aics)](double aic) {
        return std::exp((least - aic) / 2);
    });
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (double& weight : weights) {
        weight = std::lerp(weight / total, 1 / static_cast<double>(aics.size()), equal_share);
    }
    return weights;
}

double weight_with_near_ceiling(const std::vector<Candidate>& ranked, const NamedNumbers& weights) {
    double sum = 0;
    for (const Candidate& each : ranked) {
        for (const auto& [name, weight] : weights) {
            sum += name == "weight_" + each.result.distribution && has_near_ceiling(each) ? weight : 0;
        }
    }
    return sum;
}

}  // namespace

Candidate averaged_fit(const std::vector<Candidate>& ranked, const FitOptions& options) {
    std::vector<FittedPointer> parts;
    std::vector<Distribution> curves;
    std::vector<double> aics;
    for (const Candidate& each : ranked) {
        if (parts.empty() || is_plausible(each)) {
            parts.push_back(each.curve);
            curves.push_back(each.curve->origin().distribution);
            aics.push_back(each.result.goodness.aic);
        }
    }
    const std::vector<double> weights = family_weights(aics);
    FittedCurve::Origin origin = parts.front()->origin();
    origin.distribution = mixture(curves, weights);
    origin.fit = Fit{};

    Candidate averaged;
    FitResult& result = averaged.result;
    for (std::size_t part = 0; part < parts.size(); ++part) {
        result.details.emplace_back("weight_" + parts[part]->name(), weights[part]);
        for (const std::string& warning : parts[part]->origin().fit.value().warnings) {
            origin.fit->warnings.push_back(parts[part]->name() + ": " + warning);
        }
    }
    if (const double capped = weight_with_near_ceiling(ranked, result.details); capped > 0.5) {
        origin.fit->warnings.push_back(
            fmt::format("{:.0f}% of the weight is on curves with a ceiling under ten times the largest peak",
                        100 * capped));
    }
    result.method = ranked.front().result.method;
    result.ceiling = ceiling_of(origin.distribution);
    result.pmf_return_period = options.pmf ? 1 / origin.distribution.exceedance(*options.pmf) : missing;
    averaged.curve = std::make_shared<AveragedCurve>(origin, parts, weights);
    result.distribution = averaged.curve->name();
    result.se_method = averaged.curve->se_method();
    return averaged;
}

}  // namespace freeboard::inline floods
