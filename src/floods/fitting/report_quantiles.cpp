#include "floods/fitting/report_quantiles.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "floods/fitting/over_threshold.hpp"
#include "freeboard/core/error.hpp"

namespace freeboard::inline floods {

namespace {

constexpr std::size_t most_drawn = 5;

FittedQuantile quantile_of(const FittedCurve& curve, double return_period, bool with_predictive) {
    const auto [value, se, lower, upper, law] = curve.at(return_period);
    FittedQuantile quantile{return_period, value, se, lower, upper, curve.figures(return_period)};
    if (with_predictive) {
        quantile.details.emplace_back(
            "expected", curve.ensemble()->predictive_quantile(1 / return_period, value > 0 ? value : upper));
    }
    if (curve.origin().sample.exceedances) {
        quantile.details.emplace_back("value_by_recurrence",
                                      value_by_recurrence(curve.origin(), return_period));
    }
    return quantile;
}

/// To 10,000 years, or on to the longest return period asked for, as far as the uncertainty can be stated.
std::vector<FittedQuantile> drawn_curve(const FittedCurve& curve, double longest, bool with_predictive) {
    std::vector<double> periods{1.02, 1.1, 1.25, 1.5, 2, 3, 5, 10, 25, 50, 100, 200, 500, 1000, 3000, 1e4};
    while (periods.back() < longest) {
        periods.push_back(std::min(10 * periods.back(), longest));
    }
    std::vector<FittedQuantile> points;
    try {
        for (const double period : periods) {
            points.push_back(quantile_of(curve, period, with_predictive));
        }
    } catch (const NumericalError&) {
        return points;
    }
    return points;
}

void warn_of_return_periods(const FittedCurve& curve, const std::vector<double>& return_periods,
                            FrequencyReport& report) {
    const auto far = std::ranges::find_if(
        return_periods, [&](double period) { return !curve.extrapolation(period).empty(); });
    if (far != return_periods.end()) {
        report.warnings.push_back(fmt::format("the curve is extrapolated far at {:g} years and beyond: {}",
                                              *far, curve.extrapolation(*far)));
    }
    if (const double below_zero = curve.origin().distribution.cdf(-least_positive_flow);
        1 - 1 / std::ranges::min(return_periods) < below_zero) {
        report.warnings.push_back(
            fmt::format("the curve is below zero in {:.2g}% of years, and such values are given as zero",
                        100 * below_zero));
    }
}

}  // namespace

FrequencyReport with_quantiles(const RecordAnalysis& analysis, const std::vector<double>& return_periods,
                               bool is_drawn) {
    FrequencyReport report = analysis.report;
    report.fits.clear();
    for (std::size_t i = 0; i < analysis.curves.size(); ++i) {
        const FittedCurve& curve = *analysis.curves[i];
        FitResult result = analysis.report.fits[i];
        const bool with_predictive = report.fits.empty() || result.method == name_of(FitMethod::bayesian);
        try {
            for (const double period : return_periods) {
                result.quantiles.push_back(quantile_of(curve, period, with_predictive));
            }
            if (is_drawn && report.fits.size() < most_drawn) {
                result.curve = drawn_curve(curve, std::ranges::max(return_periods), report.fits.empty());
            }
            report.fits.push_back(result);
        } catch (const NumericalError& failure) {
            report.failed.push_back({result.distribution, result.method, failure.what()});
            report.reason +=
                i == 0 ? " But its uncertainty could not be found, so the next fit is first." : "";
        }
    }
    if (report.fits.empty()) {
        throw_nothing_fits("the record", report.failed);
    }
    if (!analysis.ceiling_warning.empty()) {
        report.warnings.push_back(analysis.ceiling_warning);
    }
    warn_of_return_periods(*analysis.curves.front(), return_periods, report);
    return report;
}

}  // namespace freeboard::inline floods
