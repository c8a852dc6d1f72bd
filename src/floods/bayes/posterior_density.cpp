#include "floods/bayes/posterior_density.hpp"

#include <array>
#include <cmath>

#include "floods/frequency/likelihood.hpp"
#include "freeboard/core/error.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline floods {

namespace {

using Square = std::array<std::array<double, 3>, 3>;

double determinant(const Square& m) {
    return m[0][0] * (m[1][1] * m[2][2] - m[1][2] * m[2][1]) -
           m[0][1] * (m[1][0] * m[2][2] - m[1][2] * m[2][0]) +
           m[0][2] * (m[1][0] * m[2][1] - m[1][1] * m[2][0]);
}

/// Up to a constant.
double log_gamma_density(double x, double mean, double variance) {
    return x > 0 ? (mean * mean / variance - 1) * std::log(x) - x * mean / variance : -infinity;
}

/// The likelihood then stays high as the scale goes to zero.
bool errors_explain_the_spread(const Sample& sample) {
    const std::vector<double> logs = log10_of(sample.measured());
    double error_variance = 0;
    for (const UncertainPeak& peak : sample.uncertain) {
        error_variance += peak.sd_log10 * peak.sd_log10 / static_cast<double>(logs.size());
    }
    return sample.exact.size() < 2 && std::sqrt(error_variance) > 0.8 * sample_moments(logs).sd;
}

}  // namespace

PosteriorDensity::PosteriorDensity(const FitFamily& family, const Sample& sample)
    : family_(family), sample_(sample), shapes_(family.likelihood_shapes) {
    if (family.name == "generalized_pareto" || family.name == "weibull3") {
        throw NumericalError("its location is a lower limit, which the Bayesian method does not take");
    }
    if (sample.priors.quantiles.size() > static_cast<std::size_t>(family.parameter_count())) {
        throw NumericalError("it has fewer parameters than there are priors on quantiles");
    }
    if (!sample.priors.quantiles.empty() &&
        sample.priors.quantiles.front().return_period * sample.share_in_use() <= 1) {
        throw NumericalError("a prior is on a flood so common that it falls among the years of zero");
    }
    if (errors_explain_the_spread(sample)) {
        throw NumericalError(
            "the peaks' errors are about as large as their spread, so the river's own spread is unknown");
    }
    if (const auto& regional = sample.regional) {
        if (!shapes_.holds(regional->skew)) {
            throw NumericalError(
                "the regional skew must be between -2 and 2, where the likelihood is bounded");
        }
        if (regional->mse == 0) {
            shapes_ = {regional->skew, regional->skew};
        }
    }
}

double PosteriorDensity::at(const Member& member) const {
    if (!(member.shape >= shapes_.low && member.shape <= shapes_.high && member.scale > 0) ||
        !std::isfinite(member.location + member.scale)) {
        return -infinity;
    }
    const double likelihood = log_likelihood(family_, member, sample_);
    const double density = std::isinf(likelihood) ? likelihood : likelihood + log_prior(member);
    return std::isfinite(density) ? density : -infinity;
}

double PosteriorDensity::log_prior(const Member& member) const {
    double sum = 0;
    if (const auto& regional = sample_.regional; regional && regional->mse > 0) {
        sum += normal_log_density((member.shape - regional->skew) / std::sqrt(regional->mse));
    }
    const auto& [is_jeffreys, quantiles] = sample_.priors;
    if (quantiles.size() > 1 && quantiles.size() == static_cast<std::size_t>(family_.parameter_count())) {
        return sum + log_prior_of_differences(member);
    }
    for (const auto& [return_period, mean, sd] : quantiles) {
        const double flood =
            family_.distribution(member).upper_quantile(1 / (return_period * sample_.share_in_use()));
        sum += normal_log_density((flood - mean) / sd);
    }
    return is_jeffreys ? sum - std::log(shape_is_spread(family_) ? member.shape : member.scale) : sum;
}

/// A prior for each parameter fixes the whole prior (Coles and Tawn, 1996). Gamma laws on the steps from one
/// quantile to the next keep the quantiles in order.
double PosteriorDensity::log_prior_of_differences(const Member& member) const {
    constexpr double nudge = 1e-6;
    const LawPointer law = family_.unit_law(member.shape);
    const LawPointer nudged = family_.unit_law(member.shape + nudge);
    Square slopes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    double sum = 0;
    double last_flood = 0;
    QuantilePrior last;
    for (std::size_t i = 0; i < sample_.priors.quantiles.size(); ++i) {
        const QuantilePrior& prior = sample_.priors.quantiles[i];
        const double chance = 1 / (prior.return_period * sample_.share_in_use());
        const double unit = law->quantile(chance, Tail::upper);
        const double by_shape = member.scale * (nudged->quantile(chance, Tail::upper) - unit) / nudge;
        double flood = member.location + member.scale * unit;
        slopes.at(i) =
            family_.has_location() ? std::array{1.0, unit, by_shape} : std::array{flood, by_shape, 0.0};
        if (family_.kind == FitFamily::Kind::logarithmic) {
            sum += flood;
            flood = std::exp(flood);
        }
        sum += log_gamma_density(flood - last_flood, prior.mean - last.mean,
                                 prior.sd * prior.sd + last.sd * last.sd);
        last_flood = flood;
        last = prior;
    }
    return sum + std::log(std::abs(determinant(slopes)));
}

}  // namespace freeboard::inline floods
