#include "floods/fitting/over_threshold.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cmath>

#include "floods/fitting/goodness.hpp"
#include "floods/fitting/record_analysis.hpp"
#include "floods/fitting/record_warnings.hpp"
#include "floods/frequency/likelihood.hpp"
#include "freeboard/core/error.hpp"

namespace freeboard::inline floods {

namespace {

constexpr std::size_t fewest_floods = 10;

FitMethod method_for(const Record& record, const FitOptions& options) {
    const bool is_bayesian = options.priors || options.draw_count;
    const FitMethod method = options.method.value_or(is_bayesian ? FitMethod::bayesian : FitMethod::mle);
    if ((method != FitMethod::bayesian && (is_bayesian || method != FitMethod::mle)) ||
        (options.distribution != "auto" && options.distribution != "generalized_pareto")) {
        throw InputError(
            "has peaks_over, which fits generalized_pareto by mle, or by bayesian with any priors");
    }
    if (options.regional_skew || options.low_outliers) {
        throw InputError("has peaks_over, which takes no regional skew and no test of low outliers");
    }
    if (record.peaks.size() < fewest_floods) {
        throw InputError(record.path, 0,
                         fmt::format("has {} over {:g}, and a fit needs at least {}; lower peaks_over",
                                     counted(record.peaks.size(), "flood"),
                                     record.exceedances.value().threshold, fewest_floods));
    }
    return method;
}

/// The flood of rank i is passed about i times in the record's years.
void set_plotting_positions(std::vector<Peak>& peaks, double years) {
    std::vector<Peak*> ranked;
    for (Peak& peak : peaks) {
        ranked.push_back(&peak);
    }
    std::ranges::stable_sort(ranked, std::greater{}, &Peak::value);
    for (std::size_t i = 0; i < ranked.size(); ++i) {
        ranked[i]->return_period = -1 / std::expm1(-static_cast<double>(i + 1) / years);
    }
}

/// From the curvature of the excesses' likelihood.
NamedNumbers covariances(const Member& excess, const Sample& floods) {
    const double scale_step = 1e-4 * excess.scale;
    constexpr double shape_step = 1e-4;
    const auto at = [&](double scale_steps, double shape_steps) {
        return log_likelihood(fit_family("generalized_pareto"),
                              {excess.location, excess.scale + scale_steps * scale_step,
                               excess.shape + shape_steps * shape_step},
                              floods);
    };
    const double by_scale = (2 * at(0, 0) - at(1, 0) - at(-1, 0)) / (scale_step * scale_step);
    const double by_shape = (2 * at(0, 0) - at(0, 1) - at(0, -1)) / (shape_step * shape_step);
    const double by_both = (at(1, -1) + at(-1, 1) - at(1, 1) - at(-1, -1)) / (4 * scale_step * shape_step);
    const double determinant = by_scale * by_shape - by_both * by_both;
    return {{"var_scale", by_shape / determinant},
            {"cov_scale_xi", -by_both / determinant},
            {"var_xi", by_scale / determinant}};
}

/// Turns the GEV's result into that of the excesses.
void describe_excesses(const FittedCurve::Origin& origin, FitResult& result) {
    const auto [threshold, years] = origin.sample.exceedances.value();
    const Member& yearly = origin.fit.value().member;
    const Member excess{threshold, yearly.scale + yearly.shape * (threshold - yearly.location), yearly.shape};
    const FitFamily& pareto = fit_family("generalized_pareto");
    Sample floods;
    floods.exact = origin.sample.exact;
    result.parameters = pareto.named_parameters(excess);
    result.goodness = measure_fit(pareto.distribution(excess), 2, floods, floods.exact, 0);
    NamedNumbers details{{"exceedances", static_cast<double>(floods.exact.size())},
                         {"years", years},
                         {"rate", -std::log(origin.distribution.cdf(threshold))},
                         {"gev_location", yearly.location},
                         {"gev_scale", yearly.scale}};
    if (origin.estimator.method == FitMethod::mle) {
        std::ranges::copy(covariances(excess, floods), std::back_inserter(details));
    }
    for (const auto& [name, value] : result.details) {
        details.emplace_back(name.starts_with("location") || name.starts_with("scale") ? "gev_" + name : name,
                             value);
    }
    result.details = details;
}

/// Over a threshold that is high enough, the tail does not depend on it. So the largest third are fitted
/// again.
void check_threshold(const FittedCurve::Origin& origin, FrequencyReport& report) {
    Sample top = origin.sample;
    std::ranges::sort(top.exact, std::greater{});
    const double higher = top.exact[top.exact.size() / 3];
    std::erase_if(top.exact, [=](double flood) { return flood <= higher; });
    top.exceedances.value().threshold = higher;
    if (top.exact.size() < 2 * fewest_floods) {
        return;
    }
    const Estimator estimator{origin.estimator.family, FitMethod::mle};
    const double own = origin.distribution.upper_quantile(0.01);
    const double other = estimator.distribution(estimator.fit(top)).upper_quantile(0.01);
    if (std::max(own / other, other / own) > 1.3) {
        report.warnings.push_back(
            fmt::format("the threshold may be too low: the 100-year value is {:.4g}, but {:.4g} from the "
                        "floods over {:.4g} alone",
                        own, other, higher));
    }
}

}  // namespace

Candidate fit_over_threshold(Record& record, const FitOptions& options, FrequencyReport& report) {
    const Estimator estimator{&fit_family("gev"), method_for(record, options)};
    const auto [threshold, years] = record.exceedances.value();
    set_plotting_positions(record.peaks, years);
    Sample sample = plain_design(static_cast<std::size_t>(std::lround(years)));
    sample.exact = record.systematic_values();
    sample.exceedances = record.exceedances;
    report.peaks = record.peaks;
    report.warnings = record.warnings;
    report.outliers = {"none", 0, missing, 0, 0, 0, missing, {}, {}};
    report.skew_screen = screen_skew(sample.exact);
    report.reason = fmt::format("The {} floods over {:g} in {:.1f} years are taken as a Poisson process.",
                                sample.exact.size(), threshold, years);
    check_trend(record, report);
    if (const double rate = static_cast<double>(sample.exact.size()) / years; rate < 1) {
        report.warnings.push_back(fmt::format(
            "values for under {:.3g} years lie below the threshold, where the curve is extrapolated",
            -1 / std::expm1(-rate)));
    }
    try {
        Candidate candidate = fit_candidate(estimator, sample, options, report);
        describe_excesses(candidate.curve->origin(), candidate.result);
        check_threshold(candidate.curve->origin(), report);
        if (candidate.result.goodness.ks > candidate.result.goodness.ks_critical) {
            candidate.result.objections.emplace_back(
                "the Kolmogorov-Smirnov test rejects it at 5%; try a higher threshold");
        }
        return candidate;
    } catch (const NumericalError& failure) {
        throw_nothing_fits(record.path,
                           {{"generalized_pareto", std::string(name_of(estimator.method)), failure.what()}});
    }
}

double value_by_recurrence(const FittedCurve::Origin& origin, double years) {
    return origin.distribution.upper_quantile(-std::expm1(-1 / years));
}

}  // namespace freeboard::inline floods
