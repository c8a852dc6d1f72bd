#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "floods/frequency/bulletin17.hpp"
#include "freeboard/core/error.hpp"
#include "math/stats/bulk_math.hpp"

namespace freeboard::inline floods {
namespace {

/// Appendix 6: each ordinary peak stands for `weight` years.
Moments weighted_moments(const std::vector<double>& ordinary, double weight,
                         const std::vector<double>& historic) {
    const double years = weight * static_cast<double>(ordinary.size()) + static_cast<double>(historic.size());
    const double mean = (weight * sums_about(0, ordinary).first + sums_about(0, historic).first) / years;
    const double squares = weight * sums_about(mean, ordinary).second + sums_about(mean, historic).second;
    const double sd = std::sqrt(squares / (years - 1));
    const auto cubes_of = [=](const std::vector<double>& values) {
        return std::transform_reduce(values.begin(), values.end(), 0.0, std::plus{},
                                     [=](double x) { return (x - mean) * (x - mean) * (x - mean); });
    };
    const double cubes = weight * cubes_of(ordinary) + cubes_of(historic);
    return {mean, sd, years * cubes / ((years - 1) * (years - 2) * std::pow(sd, 3))};
}

/// Appendix 5: the curve through the adjusted 2-, 10- and 100-year floods.
Moments synthetic_moments(const Moments& above, double share_above) {
    if (share_above <= 0.5) {
        throw NumericalError(
            "half or more of the peaks are zeros or low outliers; use the method lmoments or ema");
    }
    const auto adjusted = [&](double chance) {
        return above.mean +
               above.sd * standard_pearson3(above.skew)->quantile(chance / share_above, Tail::upper);
    };
    const double skew = -2.5 + 3.12 * (adjusted(0.01) - adjusted(0.1)) / (adjusted(0.1) - adjusted(0.5));
    if (!std::isfinite(skew)) {
        throw NumericalError("the peaks in use have no spread");
    }
    const LawPointer law = standard_pearson3(skew);
    const double sd = (adjusted(0.01) - adjusted(0.5)) /
                      (law->quantile(0.01, Tail::upper) - law->quantile(0.5, Tail::upper));
    return {adjusted(0.5) - sd * law->quantile(0.5, Tail::upper), sd, skew};
}

double stated_or_usual_mse(double station_skew, double years, const std::optional<RegionalSkew>& regional) {
    return regional.value_or(RegionalSkew{}).station_mse.value_or(station_skew_mse(station_skew, years));
}

}  // namespace

Fit fit_of_log10_moments(const Moments& moments, NamedNumbers details) {
    return {.member = {std::numbers::ln10 * moments.mean, std::numbers::ln10 * moments.sd, moments.skew},
            .details = std::move(details)};
}

Moments log10_moments_of(const Fit& fit) {
    return {fit.member.location / std::numbers::ln10, fit.member.scale / std::numbers::ln10,
            fit.member.shape};
}

void describe(NamedNumbers& details, const std::string& stage, const Moments& moments) {
    details.insert(details.end(), {{stage + "_mean_log10", moments.mean},
                                   {stage + "_sd_log10", moments.sd},
                                   {stage + "_skew", moments.skew}});
}

double station_skew_mse(double skew, double years) {
    const double size = std::abs(skew);
    const double a = size <= 0.9 ? -0.33 + 0.08 * size : -0.52 + 0.30 * size;
    const double b = size <= 1.5 ? 0.94 - 0.26 * size : 0.55;
    return std::pow(10, a - b * std::log10(years / 10));
}

double weighted_skew(double station_skew, double years, const std::optional<RegionalSkew>& regional) {
    if (!regional) {
        return station_skew;
    }
    if (regional->weighting == SkewWeighting::regional_only) {
        return regional->skew;
    }
    const double mse = stated_or_usual_mse(station_skew, years, regional);
    return std::lerp(regional->skew, station_skew, regional->mse / (regional->mse + mse));
}

Fit fit_bulletin17b(const Sample& sample) {
    const std::vector<double> ordinary = log10_of(sample.exact);
    const auto years = static_cast<double>(sample.periods.front().years + sample.ungauged_years);
    const double weight = (years - static_cast<double>(sample.historic.size())) /
                          static_cast<double>(ordinary.size() + sample.low_years);
    Moments moments = weighted_moments(ordinary, weight, log10_of(sample.historic));
    NamedNumbers details;
    if (sample.ungauged_years > 0) {
        describe(details, "systematic", sample_moments(ordinary));
        details.emplace_back("historic_weight", weight);
    }
    if (sample.low_years > 0) {
        const double share_above = 1 - weight * static_cast<double>(sample.low_years) / years;
        describe(details, "above_threshold", moments);
        details.emplace_back("share_above_threshold", share_above);
        moments = synthetic_moments(moments, share_above);
    }
    describe(details, "station", moments);
    details.emplace_back("station_skew_mse", stated_or_usual_mse(moments.skew, years, sample.regional));
    moments.skew = weighted_skew(moments.skew, years, sample.regional);
    return fit_of_log10_moments(moments, details);
}

}  // namespace freeboard::inline floods
