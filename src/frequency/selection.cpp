#include "frequency/selection.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "freeboard/core/error.hpp"
#include "frequency/goodness.hpp"

namespace freeboard {
namespace {

/// The usual flood families. All have a free shape, so their bounds allow for an unknown tail.
/// Pearson III is not one: it often wins on its fit to small floods, and its upper tail is never heavy.
bool is_usual(std::string_view family) {
    static const Names usual{"log_pearson3", "gev", "lognormal3", "generalized_logistic"};
    return std::ranges::count(usual, family) > 0;
}

/// What the record has that only EMA and maximum likelihood use well; empty if nothing.
std::string need_for_censoring(const Record& record, const FitOptions& options) {
    for (const Peak& peak : record.peaks) {
        if (!peak.excluded && (peak.historic || peak.lower != peak.upper || peak.value == 0)) {
            return peak.historic ? "historic peaks" : (peak.lower != peak.upper ? "intervals" : "zeros");
        }
    }
    if (!record.thresholds.empty()) {
        return "perception thresholds";
    }
    if (options.regional_skew) {
        return "a regional skew";
    }
    return options.low_outliers.value_or(LowOutlierTest::none) == LowOutlierTest::none
               ? ""
               : "low outliers to censor";
}

/// The lower, the better. Fills in the objections.
auto standing(Candidate& candidate, const std::string& skew_screen) {
    FitResult& result = candidate.result;
    const FittedCurve::Origin& origin = candidate.origin;
    const auto object = [&](bool holds, const std::string& objection) {
        if (holds) {
            result.objections.push_back(objection);
        }
        return holds;
    };
    const bool capped = object(origin.distribution.exceedance(std::ranges::max(origin.sample.exact)) == 0,
                               "its upper limit is below the largest peak");
    const bool rejected = object(result.goodness.ks > result.goodness.ks_critical,
                                 "the Kolmogorov-Smirnov test rejects it at 5%");
    const bool screened =
        object(!screen_admits(skew_screen, *origin.estimator.family), "the skew screen does not admit it");
    const double pmf = result.pmf_return_period;
    const bool poor_tail =
        object(pmf < 1e4 || pmf > 1e5,
               fmt::format("it gives the PMF a return period of {:.3g} years, outside 1e4 to 1e5", pmf));
    const bool no_likelihood = std::isnan(result.goodness.aic);
    object(no_likelihood && !capped, "its lower limit is above the smallest peak");
    return std::tuple(capped, rejected, screened, poor_tail, !is_usual(result.distribution), no_likelihood,
                      no_likelihood ? result.goodness.rss : result.goodness.aic);
}

}  // namespace

EstimatorChoice choose_estimators(const Record& record, const FitOptions& options) {
    const bool named = options.distribution != "auto" && options.distribution != "all";
    const FitFamily& lp3 = fit_family("log_pearson3");
    const std::string need = need_for_censoring(record, options);
    if (options.method == FitMethod::ema || options.regional_skew) {
        const FitMethod method = options.method.value_or(FitMethod::ema);
        if ((named && options.distribution != lp3.name) ||
            (method != FitMethod::ema && method != FitMethod::moments)) {
            throw InputError(options.regional_skew
                                 ? "has a regional skew, which is for log_pearson3 by ema or moments alone"
                                 : "has the method ema, which is for log_pearson3 alone");
        }
        return {{{&lp3, method}}, named ? "" : "Bulletin 17 fits log_pearson3."};
    }
    if (!options.method && !need.empty() &&
        (options.distribution == "auto" || options.distribution == lp3.name)) {
        return {{{&lp3, FitMethod::ema}},
                "The record has " + need + ", so Bulletin 17C applies: log_pearson3 by ema."};
    }
    EstimatorChoice choice;
    for (const FitFamily& family : fit_families()) {
        if (named ? family.name == options.distribution
                  : options.distribution == "all" || is_usual(family.name)) {
            const FitMethod usual =
                !need.empty() ? FitMethod::mle : (&family == &lp3 ? FitMethod::moments : FitMethod::lmoments);
            choice.estimators.push_back({&family, options.method.value_or(usual)});
        }
    }
    return choice;
}

std::string rank_candidates(std::vector<Candidate>& candidates, const std::string& skew_screen) {
    using Standing = decltype(standing(candidates.front(), skew_screen));
    std::vector<std::pair<Standing, Candidate>> ranked;
    for (auto& candidate : candidates) {
        const Standing place = standing(candidate, skew_screen);
        ranked.emplace_back(place, std::move(candidate));
    }
    std::ranges::stable_sort(ranked, {}, [](const auto& each) { return each.first; });
    std::ranges::transform(ranked, candidates.begin(), [](auto& each) { return std::move(each.second); });

    const FitResult& best = candidates.front().result;
    if (candidates.size() == 1) {
        return best.distribution + " is the only fit.";
    }
    if (!best.objections.empty()) {
        return fmt::format(
            "No usual flood family passes every check, and {} has the least serious objections.",
            best.distribution);
    }
    return fmt::format(
        "{} has the lowest AIC ({:.1f}) of the {} that hold every peak and pass the skew screen and the "
        "Kolmogorov-Smirnov test{}.",
        best.distribution, best.goodness.aic,
        is_usual(best.distribution) ? "usual flood families" : "families",
        std::isnan(best.pmf_return_period) ? "" : ", and put the PMF between 1e4 and 1e5 years");
}

}  // namespace freeboard
