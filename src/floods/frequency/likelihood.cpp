#include "floods/frequency/likelihood.hpp"

#include <nlopt.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>

#include "freeboard/core/error.hpp"

namespace freeboard::inline floods {
namespace {

/// Location and log scale relative to a first guess, and shape: all of a similar size.
using Coordinates = std::array<double, 3>;

class Search {
public:
    Search(const MemberScore& score, const Member& guess) : score_(score), guess_(guess) {}

    Member member(const double* x) const {
        return {guess_.location + x[0] * guess_.scale, guess_.scale * std::exp(x[1]), x[2]};
    }

    double value(const double* x) const { return score_(member(x)); }

    /// Returns false if it did not converge. A coordinate with equal bounds is held.
    bool improve(Coordinates& x, const Coordinates& low, const Coordinates& high, double step) {
        const std::unique_ptr<nlopt_opt_s, decltype(&nlopt_destroy)> optimiser(
            nlopt_create(NLOPT_LN_NELDERMEAD, 3), nlopt_destroy);
        nlopt_set_max_objective(
            optimiser.get(),
            [](unsigned, const double* at, double*, void* self) {
                return static_cast<Search*>(self)->value(at);
            },
            this);
        nlopt_set_lower_bounds(optimiser.get(), low.data());
        nlopt_set_upper_bounds(optimiser.get(), high.data());
        nlopt_set_initial_step1(optimiser.get(), step);
        nlopt_set_ftol_abs(optimiser.get(), 1e-11);
        nlopt_set_xtol_abs1(optimiser.get(), 1e-9);
        nlopt_set_maxeval(optimiser.get(), 3000);
        double best = 0;
        const nlopt_result result = nlopt_optimize(optimiser.get(), x.data(), &best);
        return std::isfinite(best) && result != NLOPT_MAXEVAL_REACHED;
    }

private:
    const MemberScore& score_;
    Member guess_;
};

Member first_guess(const FitFamily& family, ShapeRange shapes, const Sample& sample) {
    Sample exact_only;
    exact_only.exact = sample.measured();
    if (const auto& exceedances = sample.exceedances) {
        // Exponential excesses give a Gumbel curve.
        const double scale = sample_moments(exact_only.exact).mean - exceedances->threshold;
        const double rate = static_cast<double>(exact_only.exact.size()) / exceedances->years;
        return {exceedances->threshold + scale * std::log(rate), scale, 0};
    }
    Member guess = Estimator{&family, FitMethod::lmoments}.fit(exact_only).member;
    const auto [low, high] = shapes;
    const double margin = family.has_location() ? 0.1 * (high - low) : 0;
    guess.shape = std::clamp(guess.shape, low + margin, high - margin);
    return guess;
}

/// Floods above x come at the yearly rate -ln F(x), as a Poisson process.
double log_likelihood_of_floods(const Distribution& distribution, const std::vector<double>& floods,
                                const Exceedances& exceedances) {
    double sum = exceedances.years * std::log(distribution.cdf(exceedances.threshold));
    for (const double flood : floods) {
        sum += distribution.log_density(flood) - std::log(distribution.cdf(flood));
    }
    return sum;
}

}  // namespace

double log_likelihood(const Distribution& distribution, const Sample& sample) {
    if (sample.exceedances) {
        return log_likelihood_of_floods(distribution, sample.exact, *sample.exceedances);
    }
    double sum = 0;
    for (const auto& [recorded, sd_log10, values, weights] : sample.uncertain) {
        double density = 0;
        for (std::size_t i = 0; i < values.size(); ++i) {
            density += weights[i] * distribution.density(values[i]);
        }
        sum += std::log(density);
    }
    for (const auto* values : {&sample.exact, &sample.historic}) {
        for (const double value : *values) {
            sum += distribution.log_density(value);
        }
    }
    for (const auto& [lower, upper, years] : sample.censored) {
        const double chance = lower > 0 ? distribution.exceedance(lower) - distribution.exceedance(upper)
                                        : distribution.cdf(upper);
        sum += static_cast<double>(years) * std::log(chance);
    }
    return sample.low_years > 0 ? sum + static_cast<double>(sample.low_years) *
                                            std::log(distribution.cdf(sample.low_threshold))
                                : sum;
}

double log_likelihood(const FitFamily& family, const Member& member, const Sample& sample) {
    const double result =
        log_likelihood(Estimator{&family}.distribution({member, sample.share_in_use()}), sample);
    return std::isnan(result) || result == infinity ? -infinity : result;
}

Fit maximise_likelihood(const FitFamily& family, const Sample& sample) {
    return maximise([&](const Member& member) { return log_likelihood(family, member, sample); }, family,
                    family.likelihood_shapes, sample);
}

Fit maximise(const MemberScore& score, const FitFamily& family, ShapeRange shapes, const Sample& sample) {
    Member guess = first_guess(family, shapes, sample);
    const auto [lowest, highest] = shapes;
    const double reach = family.has_location() ? 1e3 : 0;
    Coordinates low{-reach, -12, lowest};
    Coordinates high{reach, 12, highest};

    // This density falls from its lower end, so the likelihood is greatest with that end at the smallest
    // peak.
    const double smallest = std::ranges::min(sample.measured());
    if (family.name == "generalized_pareto" &&
        std::ranges::none_of(sample.censored, [=](const auto& range) { return range.upper <= smallest; })) {
        guess.location = smallest;
        low[0] = high[0] = 0;
    }

    // The guess may leave a peak outside its range; widening it about its median brings the peak in.
    Search search(score, guess);
    Coordinates x{0, 0, guess.shape};
    const double unit_median = high[0] > 0 ? family.unit_law(guess.shape)->from_normal(0) : 0;
    while (!std::isfinite(search.value(x.data()))) {
        x[1] += 0.25;
        x[0] = -std::expm1(x[1]) * unit_median;
        if (x[1] > 6) {
            throw NumericalError("no member of the family holds every peak");
        }
    }
    // A simplex can collapse early, so the search starts again until that gains nothing.
    bool converged = search.improve(x, low, high, 0.2);
    for (int restart = 0; restart < 8; ++restart) {
        const double before = search.value(x.data());
        converged = search.improve(x, low, high, 0.01);
        if (search.value(x.data()) < before + 1e-7) {
            break;
        }
    }
    if (!converged) {
        throw NumericalError("the search for the greatest likelihood did not converge");
    }
    const double slack = family.has_location() ? 1e-3 : 1e-9;
    return {search.member(x.data()), sample.share_in_use(),
            lowest < highest && (x[2] < lowest + slack || x[2] > highest - slack)};
}

}  // namespace freeboard::inline floods
