#include "floods/fitting/candidate.hpp"

#include <algorithm>
#include <cmath>

#include "floods/bayes/posterior_curve.hpp"
#include "floods/fitting/plotting_positions.hpp"
#include "floods/frequency/bootstrap_curve.hpp"
#include "floods/frequency/ema_curve.hpp"
#include "freeboard/core/error.hpp"

namespace freeboard::inline floods {

namespace {

FittedPointer fitted_curve(FittedCurve::Origin origin) {
    if (origin.estimator.method == FitMethod::bayesian) {
        return std::make_shared<PosteriorCurve>(std::move(origin));
    }
    const Fit fit = origin.estimator.fit(origin.sample);
    if (fit.at_bound) {
        throw NumericalError("its shape ran to a bound, so no member of the family is a proper estimate");
    }
    origin.distribution = origin.estimator.distribution(fit);
    origin.fit = fit;
    if (origin.estimator.method == FitMethod::ema) {
        return std::make_shared<EmaCurve>(std::move(origin));
    }
    return std::make_shared<BootstrapCurve>(std::move(origin));
}

}  // namespace

Candidate fit_candidate(const Estimator& estimator, const Sample& sample, const FitOptions& options,
                        const FrequencyReport& report) {
    const auto count = estimator.method == FitMethod::bayesian ? options.draw_count : options.bootstrap_count;
    const double unit = options.unit;
    FittedCurve::Origin origin{.estimator = estimator,
                               .sample = sample,
                               .fit = {},
                               .distribution = {},
                               .replicate_count = count.value_or(usual_replicate_count(estimator.method)),
                               .stream = options.stream,
                               .unit = unit,
                               .confidence = options.confidence};
    origin.sample.regional = options.regional_skew;
    origin.sample.priors = options.priors.value_or(Priors{});
    for (const Peak& peak : report.peaks) {
        origin.observations.push_back({peak.year ? *peak.year : missing, peak.value * unit,
                                       peak.return_period, peak_kind(peak, report.outliers),
                                       peak.lower * unit, peak.upper * unit, peak.month});
    }
    for (const auto& [first_year, last_year, lower, upper] : report.thresholds) {
        origin.thresholds.push_back({first_year, last_year, lower * unit, upper * unit});
    }

    Candidate candidate{{}, fitted_curve(std::move(origin))};
    const Fit& fit = candidate.curve->origin().fit.value();
    const Distribution& fitted = candidate.curve->origin().distribution;
    FitResult& result = candidate.result;
    result.distribution = candidate.curve->name();
    result.method = name_of(estimator.method);
    result.se_method = candidate.curve->se_method();
    result.parameters = estimator.family->named_parameters(fit.member);
    if (std::ranges::any_of(result.parameters, [](const auto& each) {
            return !std::isfinite(each.second) || (each.first == "scale" && each.second == 0);
        })) {
        throw NumericalError("its parameters are too large or small to state");
    }
    result.details = fit.details;
    result.ceiling = ceiling_of(fitted);
    result.pmf_return_period = options.pmf ? 1 / fitted.exceedance(*options.pmf) : missing;
    return candidate;
}

}  // namespace freeboard::inline floods
