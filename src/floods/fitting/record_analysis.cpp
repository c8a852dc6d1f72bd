#include "floods/fitting/record_analysis.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cmath>

#include "core/plain_words.hpp"
#include "core/units.hpp"
#include "floods/fitting/averaged_fit.hpp"
#include "floods/fitting/estimator_choice.hpp"
#include "floods/fitting/goodness.hpp"
#include "floods/fitting/over_threshold.hpp"
#include "floods/fitting/plotting_positions.hpp"
#include "floods/fitting/ranking.hpp"
#include "floods/fitting/record_warnings.hpp"
#include "freeboard/core/error.hpp"

namespace freeboard::inline floods {

namespace {

/// The least peak that is used as it stands, or zero if all are.
double applied_threshold(const OutlierReport& outliers, std::vector<double> gauged) {
    if (outliers.low_test != "none" && outliers.low_threshold > 0) {
        return outliers.low_threshold;
    }
    std::ranges::sort(gauged);
    return outliers.zero_count > 0 ? gauged[outliers.zero_count] : 0;
}

OutlierReport test_outliers(const Record& record, const Estimator& estimator, const FitOptions& options) {
    const auto usual_test = estimator.method == FitMethod::ema ? LowOutlierTest::mgbt : LowOutlierTest::none;
    OutlierReport outliers =
        find_outliers(estimator.takes_censored() ? peaks_to_test(record) : record.systematic_values(),
                      options.low_outliers.value_or(usual_test), options.low_threshold);
    if (estimator.takes_censored()) {
        // Intervals that the test did not see count too, if they lie wholly below its threshold.
        const auto below = std::ranges::count_if(record.peaks, [&](const Peak& peak) {
            return !peak.excluded && peak.upper < outliers.low_threshold;
        });
        outliers.low_count = std::max(outliers.low_count, static_cast<std::size_t>(below));
    }
    return outliers;
}

/// Fits one record by any estimator, and notes the failures in the report.
class Fitter {
public:
    Fitter(const Record& record, const FitOptions& options, FrequencyReport& report)
        : record_(record),
          options_(options),
          report_(report),
          gauged_(record.systematic_values()),
          threshold_(applied_threshold(report.outliers, gauged_)) {}

    void add(const Estimator& estimator, std::vector<Candidate>& candidates) {
        try {
            candidates.push_back(
                measured(fit_candidate(estimator, sample_for(estimator), options_, report_)));
        } catch (const NumericalError& failure) {
            report_.failed.push_back({std::string(estimator.family->name),
                                      std::string(name_of(estimator.method)), failure.what()});
        }
    }

    Candidate measured(Candidate candidate) const {
        const auto& origin = candidate.curve->origin();
        candidate.result.goodness =
            measure_fit(origin.distribution, origin.estimator.family->parameter_count(), origin.sample,
                        gauged_, threshold_);
        return candidate;
    }

private:
    Sample sample_for(const Estimator& estimator) const {
        const OutlierReport& outliers = report_.outliers;
        if (!estimator.takes_censored()) {
            return complete_sample(record_, threshold_, estimator.is_bulletin17b());
        }
        if (estimator.method != FitMethod::ema) {
            return record_.is_mostly_dry() && outliers.low_test == "none"
                       ? wet_sample(record_)
                       : censored_sample(record_, threshold_);
        }
        Sample sample = censored_sample(record_, threshold_, std::min(least_flow(), threshold_ / 1000));
        sample.has_tested_low_outliers =
            outliers.low_count > 0 && (outliers.low_test == "mgbt" || outliers.low_test == "grubbs-beck");
        return sample;
    }

    /// PeakFQ takes a low outlier as no less than 1e-6 cfs, which shows in the skew of a widely spread
    /// record.
    double least_flow() const {
        const double cfs = default_unit(Quantity::flow, UnitSystem::us).size;
        return std::isnan(record_.unit_size) ? 1e-6 : 1e-6 * cfs / record_.unit_size;
    }

    const Record& record_;
    const FitOptions& options_;
    FrequencyReport& report_;
    std::vector<double> gauged_;
    double threshold_;
};

/// Best first. Gives the report its reason.
std::vector<Candidate> fit_yearly_maxima(Record& record, const FitOptions& options,
                                         RecordAnalysis& analysis) {
    check_record(record);
    if (!record.is_specified) {
        mark_historic_peaks(record);
        check_record(record);
    }
    const auto [estimators, why, open_ended] = choose_estimators(record, options);
    if (estimators.front().takes_censored() && !record.is_specified) {
        assume_thresholds(record);
    }
    set_plotting_positions(record);
    FrequencyReport& report = analysis.report;
    report.peaks = record.peaks;
    report.thresholds = record.thresholds_in_force();
    report.warnings = record.warnings;
    report.outliers = test_outliers(record, estimators.front(), options);
    report.skew_screen = screen_skew(record.systematic_values());
    check_trend(record, report);

    Fitter fitter(record, options, report);
    std::vector<Candidate> candidates;
    for (const Estimator& estimator : estimators) {
        if (why.empty() || candidates.empty()) {
            fitter.add(estimator, candidates);
        }
    }
    if (candidates.empty()) {
        throw_nothing_fits(record.path, report.failed);
    }
    if (!has_open_ended_fit(candidates) && std::ranges::any_of(candidates, [](const Candidate& each) {
            return std::isfinite(each.result.ceiling);
        })) {
        for (const Estimator& estimator : open_ended) {
            fitter.add(estimator, candidates);
        }
    }
    const std::string ranking = rank_candidates(candidates, report.skew_screen);
    report.reason = why.empty() ? ranking : why;
    analysis.was_chosen = estimators.size() > 1 || !why.empty();
    if (options.distribution == "averaged") {
        Candidate averaged = fitter.measured(averaged_fit(candidates, options));
        averaged.result.goodness.aic = averaged.result.goodness.chi_square_p = missing;
        report.reason = "The curve is averaged over the plausible families, with the weights";
        for (const auto& [name, weight] : averaged.result.details) {
            report.reason +=
                fmt::format("{} {:.2f} for {}", name == averaged.result.details.front().first ? "" : ",",
                            weight, plain_words(name.substr(name.find('_') + 1)));
        }
        report.reason += ".";
        candidates.insert(candidates.begin(), std::move(averaged));
    }
    warn_of_peaks(record, candidates.front().curve->origin().estimator, report);
    return candidates;
}

}  // namespace

void throw_nothing_fits(const std::string& path, const std::vector<FailedFit>& failed) {
    std::vector<Problem> problems;
    for (const auto& [distribution, method, reason] : failed) {
        problems.push_back(
            {path, 0, "", fmt::format("cannot be fitted with {} by {}: {}", distribution, method, reason)});
    }
    throw InputError(problems);
}

RecordAnalysis analyse_record(Record record, const FitOptions& options) {
    RecordAnalysis analysis;
    FrequencyReport& report = analysis.report;
    report.years_without_value = record.years_without_value;
    report.extension = record.extension;
    report.confidence = options.confidence;
    std::vector<Candidate> candidates = record.exceedances
                                            ? std::vector{fit_over_threshold(record, options, report)}
                                            : fit_yearly_maxima(record, options, analysis);
    const Candidate& best = candidates.front();
    for (const auto& objection : best.result.objections) {
        report.warnings.push_back(best.result.distribution + ": " + objection);
    }
    const auto& own_warnings = best.curve->origin().fit.value().warnings;
    report.warnings.insert(report.warnings.end(), own_warnings.begin(), own_warnings.end());
    analysis.ceiling_warning = ceiling_warning(best);
    for (auto& [result, curve] : candidates) {
        report.fits.push_back(std::move(result));
        analysis.curves.push_back(std::move(curve));
    }
    return analysis;
}

}  // namespace freeboard::inline floods
