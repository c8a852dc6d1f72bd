#include "frequency/record_analysis.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "freeboard/core/error.hpp"
#include "frequency/goodness.hpp"
#include "frequency/plotting_positions.hpp"
#include "frequency/selection.hpp"
#include "frequency/standard_errors.hpp"

namespace freeboard {
namespace {

constexpr std::size_t short_record = 10;

void check_trend(const Record& record, FrequencyReport& report) {
    Record ordered = record;
    std::ranges::stable_sort(ordered.peaks, {}, &Peak::year);
    // Without years the file's order may mean nothing.
    report.trend_p_value = record.peaks.front().year ? trend_p_value(ordered.systematic_values()) : missing;
    if (report.trend_p_value < 0.05) {
        report.warnings.push_back(fmt::format(
            "the record has a trend (Mann-Kendall p = {:.2g}), but the fit takes all years as alike",
            report.trend_p_value));
    }
}

void warn_of_peaks(const Record& record, const Estimator& estimator, FrequencyReport& report) {
    const OutlierReport& outliers = report.outliers;
    const auto warn = [&](bool needed, const std::string& message) {
        if (needed) {
            report.warnings.push_back(message);
        }
    };
    const auto any_peak = [&](auto test) {
        return std::ranges::any_of(record.peaks,
                                   [&](const Peak& peak) { return !peak.excluded && test(peak); });
    };
    warn(record.systematic_values().size() < short_record,
         fmt::format("the record has fewer than the {} years that Bulletin 17 asks for", short_record));
    warn(outliers.high_count > 0,
         fmt::format("kept {} above {:.4g}; exclude_years removes a peak that is wrong",
                     counted(outliers.high_count, "high outlier"), outliers.high_threshold));
    warn(outliers.low_test == "none" && outliers.low_count > outliers.zero_count,
         fmt::format("kept {} below {:.4g}, which may bend the curve; see low_outliers",
                     counted(outliers.low_count - outliers.zero_count, "low outlier"),
                     outliers.low_threshold));
    if (estimator.takes_censored()) {
        return;
    }
    warn(any_peak([](const Peak& peak) { return peak.lower != peak.upper; }),
         "this method takes each interval as one value; ema and mle use intervals as they are");
    warn(any_peak([](const Peak& peak) { return peak.historic; }) || !record.thresholds.empty(),
         estimator.is_bulletin17b() && !record.thresholds.empty()
             ? "Bulletin 17B weighs history by the highest perception threshold alone; ema uses them all"
             : "this method leaves out historic peaks and years; ema and mle use them");
    warn(
        outliers.zero_count > 0 || (outliers.low_test != "none" && outliers.low_count > 0),
        "zeros and censored low peaks are set aside, and the curve is adjusted for their share of the years");
}

/// The least peak that is used as it stands, or zero if all are.
double applied_threshold(const OutlierReport& outliers, std::vector<double> gauged) {
    if (outliers.low_test != "none" && outliers.low_threshold > 0) {
        return outliers.low_threshold;
    }
    std::ranges::sort(gauged);
    return outliers.zero_count > 0 ? gauged[outliers.zero_count] : 0;
}

Candidate try_fit(const Estimator& estimator, const Record& record, double threshold,
                  const FitOptions& options) {
    Sample sample = estimator.takes_censored()
                        ? censored_sample(record, threshold)
                        : complete_sample(record, threshold, estimator.is_bulletin17b());
    sample.regional = options.regional_skew;
    const Fit fit = estimator.fit(sample);
    if (fit.at_bound) {
        throw NumericalError("its shape ran to a bound, so no member of the family is a proper estimate");
    }
    const FitFamily& family = *estimator.family;
    const Distribution fitted = estimator.distribution(fit);
    FitResult result;
    result.distribution = family.name;
    result.method = name_of(estimator.method);
    result.parameters = family.named_parameters(fit.member);
    if (std::ranges::any_of(result.parameters, [](const auto& each) {
            return !std::isfinite(each.second) || (each.first == "scale" && each.second == 0);
        })) {
        throw NumericalError("its parameters are too large or small to state");
    }
    result.details = fit.details;
    result.goodness =
        measure_fit(fitted, family.parameter_count(), sample, record.systematic_values(), threshold);
    result.pmf_return_period = options.pmf ? 1 / fitted.exceedance(*options.pmf) : missing;
    return {result,
            {estimator, sample, fit, fitted,
             options.replicate_count.value_or(usual_replicate_count(estimator.method)), options.stream,
             options.unit}};
}

[[noreturn]] void throw_nothing_fits(const std::string& path, const std::vector<FailedFit>& failed) {
    std::vector<Problem> problems;
    for (const auto& [distribution, method, reason] : failed) {
        problems.push_back(
            {path, 0, "", fmt::format("cannot be fitted with {} by {}: {}", distribution, method, reason)});
    }
    throw InputError(problems);
}

}  // namespace

RecordAnalysis analyse_record(Record record, const FitOptions& options) {
    check_record(record);
    mark_historic_peaks(record);
    check_record(record);
    const auto [estimators, why] = choose_estimators(record, options);
    if (estimators.front().takes_censored()) {
        assume_thresholds(record);
    }
    set_plotting_positions(record);
    const auto gauged = record.systematic_values();
    RecordAnalysis analysis;
    FrequencyReport& report = analysis.report;
    report.peaks = record.peaks;
    report.years_without_value = record.years_without_value;
    report.warnings = record.warnings;
    const auto usual_test =
        estimators.front().method == FitMethod::ema ? LowOutlierTest::mgbt : LowOutlierTest::none;
    report.outliers = find_outliers(gauged, options.low_outliers.value_or(usual_test), options.low_threshold);
    report.skew_screen = screen_skew(gauged);
    check_trend(record, report);

    std::vector<Candidate> candidates;
    for (const Estimator& estimator : estimators) {
        try {
            candidates.push_back(
                try_fit(estimator, record, applied_threshold(report.outliers, gauged), options));
        } catch (const NumericalError& failure) {
            report.failed.push_back({std::string(estimator.family->name),
                                     std::string(name_of(estimator.method)), failure.what()});
        }
    }
    if (candidates.empty()) {
        throw_nothing_fits(record.path, report.failed);
    }
    const std::string ranking = rank_candidates(candidates, report.skew_screen);
    report.reason = why.empty() ? ranking : why;
    analysis.was_chosen = estimators.size() > 1 || !why.empty();
    warn_of_peaks(record, candidates.front().origin.estimator, report);
    for (const auto& objection : candidates.front().result.objections) {
        report.warnings.push_back(candidates.front().result.distribution + ": " + objection);
    }
    std::vector<Observation> observations;
    for (const Peak& peak : record.peaks) {
        observations.push_back({peak.year ? *peak.year : missing, peak.value * options.unit,
                                peak.return_period, peak_kind(peak, report.outliers)});
    }
    for (auto& [result, origin] : candidates) {
        report.fits.push_back(std::move(result));
        origin.observations = observations;
        analysis.curves.push_back(std::move(origin));
    }
    return analysis;
}

FrequencyReport with_quantiles(const RecordAnalysis& analysis, const std::vector<double>& return_periods) {
    FrequencyReport report = analysis.report;
    report.fits.clear();
    for (std::size_t i = 0; i < analysis.curves.size(); ++i) {
        const auto& origin = analysis.curves[i];
        const FittedCurve curve(origin);
        FitResult result = analysis.report.fits[i];
        result.se_method = curve.uses_formula() ? "formula" : "bootstrap";
        try {
            for (const double period : return_periods) {
                const auto [value, se, lower, upper] = curve.at(period);
                result.quantiles.push_back(
                    {period, value, se, lower, upper,
                     origin.estimator.is_bulletin17b()
                         ? bulletin17b_figures(origin.fit.value(), origin.sample.periods.front().years,
                                               1 / period)
                         : NamedNumbers{}});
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
    const FittedCurve best(analysis.curves.front());
    const auto far =
        std::ranges::find_if(return_periods, [&](double period) { return !best.doubt(period).empty(); });
    if (far != return_periods.end()) {
        report.warnings.push_back(fmt::format("the curve is extrapolated far at {:g} years and beyond: {}",
                                              *far, best.doubt(*far)));
    }
    return report;
}

}  // namespace freeboard
