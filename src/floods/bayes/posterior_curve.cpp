#include "floods/bayes/posterior_curve.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cmath>
#include <numeric>

#include "floods/frequency/likelihood.hpp"
#include "freeboard/core/error.hpp"

namespace freeboard::inline floods {

namespace {

constexpr double least_effective_draws = 1000;
constexpr double greatest_bound_error = 0.05;
constexpr double greatest_weight = 0.01;

void describe_parameters(const FitFamily& family, const Posterior& posterior, Fit& fit) {
    const NamedNumbers names = family.named_parameters(fit.member);
    std::vector<std::vector<double>> columns(names.size());
    for (const Member& draw : posterior.draws()) {
        const std::vector<double> parameters = family.parameters(draw);
        for (std::size_t k = 0; k < names.size(); ++k) {
            columns[k].push_back(parameters[k]);
        }
    }
    const auto& weights = posterior.weights();
    for (std::size_t k = 0; k < names.size(); ++k) {
        const double mean = std::inner_product(weights.begin(), weights.end(), columns[k].begin(), 0.0);
        double variance = 0;
        for (std::size_t i = 0; i < weights.size(); ++i) {
            variance += weights[i] * (columns[k][i] - mean) * (columns[k][i] - mean);
        }
        const WeightedValues values(columns[k], weights);
        const std::string& name = names[k].first;
        fit.details.insert(fit.details.end(), {{name + "_mean", mean},
                                               {name + "_sd", std::sqrt(variance)},
                                               {name + "_lower", values.percentile(0.05)},
                                               {name + "_upper", values.percentile(0.95)}});
    }
}

/// A prior on a flood that the record contradicts leaves a posterior that suits neither.
void check_priors(const FittedCurve::Origin& origin, Fit& fit) {
    const auto& priors = origin.sample.priors.quantiles;
    if (priors.empty()) {
        return;
    }
    const FitFamily& family = *origin.estimator.family;
    const Fit alone = maximise_likelihood(family, origin.sample);
    double misfit = 2 * (log_likelihood(family, alone.member, origin.sample) -
                         log_likelihood(family, fit.member, origin.sample));
    for (const auto& [return_period, mean, sd] : priors) {
        misfit +=
            std::pow((origin.estimator.distribution(fit).upper_quantile(1 / return_period) - mean) / sd, 2);
    }
    const double period = priors.back().return_period;
    const std::string conflict = fmt::format(
        "the record and the priors on its floods are {:.0f} standard errors apart: by the record alone the "
        "{:g}-year "
        "value is {:.4g}, and the prior's is {:.4g}",
        std::sqrt(misfit), period, origin.estimator.distribution(alone).upper_quantile(1 / period),
        priors.back().mean);
    if (misfit > 6 * 6) {
        throw NumericalError(conflict + "; check the prior's unit");
    }
    if (misfit > 3 * 3) {
        fit.warnings.push_back(conflict);
    }
}

void check_convergence(const Posterior& posterior, std::size_t draw_count, Fit& fit) {
    const double effective = posterior.effective_draws();
    const double heaviest = std::ranges::max(posterior.weights());
    const double error = posterior.upper_bound_error(0.01);
    fit.details.insert(fit.details.end(), {{"draws", static_cast<double>(draw_count)},
                                           {"effective_draws", effective},
                                           {"greatest_weight", heaviest},
                                           {"upper_bound_error", error}});
    if (effective < least_effective_draws || heaviest > greatest_weight || !(error <= greatest_bound_error)) {
        fit.warnings.push_back(
            fmt::format("the posterior has not converged: its {} draws are worth {:.0f}, the heaviest has "
                        "{:.2g}% of the weight, "
                        "and the 100-year upper bound has an error of {:.2g}%; give more draws",
                        draw_count, effective, 100 * heaviest, 100 * error));
    }
}

}  // namespace

PosteriorCurve::PosteriorCurve(Origin origin) : FittedCurve(std::move(origin)), mean_(posterior()->mean()) {
    const auto drawn = posterior();
    Fit fit = drawn->mode();
    check_priors(origin_, fit);
    if (const auto& regional = origin_.sample.regional;
        regional && regional->weighting == SkewWeighting::regional_only && regional->mse > 0) {
        fit.warnings.emplace_back(
            "the generalized skew is taken as a prior, so the record still moves the skew");
    }
    const double flood = curve_of(fit.member).upper_quantile(0.01);
    const WeightedValues floods(drawn->floods(0.01), drawn->weights());
    if (fit.at_bound || flood < floods.percentile(0.01) || flood > floods.percentile(0.99)) {
        // Such a mode is a spike, as where a curve's limit sits on a peak, and holds little of the posterior.
        fit.warnings.push_back(fmt::format(
            "the posterior's mode is {}, so the curve is that of its mean parameters",
            fit.at_bound ? fmt::format("at the end of the shapes allowed ({:.3g})", fit.member.shape)
                         : "far from most of it"));
        fit.member = mean_;
        fit.at_bound = false;
    }
    describe_parameters(*origin_.estimator.family, *drawn, fit);
    check_convergence(*drawn, origin_.replicate_count, fit);
    origin_.distribution = origin_.estimator.distribution(fit);
    origin_.fit = std::move(fit);
}

std::shared_ptr<const Posterior> PosteriorCurve::posterior() const {
    return posterior_.get([this] {
        return Posterior(*origin_.estimator.family, origin_.sample, origin_.replicate_count, origin_.stream);
    });
}

Distribution PosteriorCurve::curve_of(const Member& member) const {
    return origin_.estimator.distribution({member, origin_.sample.share_in_use()});
}

NamedNumbers PosteriorCurve::figures(double return_period) const {
    return {{"value_at_mean", std::max(curve_of(mean_).upper_quantile(1 / return_period), 0.0)}};
}

Ensemble PosteriorCurve::members() const {
    constexpr std::size_t strata = 256;
    const auto drawn = posterior();
    const std::vector<double> floods = drawn->floods(1e-3);
    return Ensemble::of_draws(thinned(drawn->weighted_draws(), floods, strata), floods,
                              [&](std::size_t place) { return in_si(curve_of(drawn->draws()[place])); });
}

QuantileEstimate PosteriorCurve::estimate(double return_period) const {
    const auto drawn = posterior();
    std::vector<double> floods = drawn->floods(1 / return_period);
    for (double& flood : floods) {
        flood *= origin_.unit;
    }
    return estimate_from(in_si(origin_.distribution).upper_quantile(1 / return_period),
                         {floods, drawn->weights()}, bound_share());
}

}  // namespace freeboard::inline floods
