#include "floods/fitting/record_warnings.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <functional>

namespace freeboard::inline floods {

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
    constexpr std::size_t short_record = 10;
    warn(record.systematic_values().size() < short_record,
         fmt::format("the record has fewer than the {} years that Bulletin 17 asks for", short_record));
    warn(outliers.high_count > 0,
         fmt::format("kept {} above {:.4g}; exclude_years removes a peak that is wrong",
                     counted(outliers.high_count, "high outlier"), outliers.high_threshold));
    warn(outliers.low_test == "none" && outliers.low_count > outliers.zero_count,
         fmt::format("kept {} below {:.4g}, which may bend the curve; see low_outliers",
                     counted(outliers.low_count - outliers.zero_count, "low outlier"),
                     outliers.low_threshold));
    warn(any_peak(is_regulated) && any_peak(std::not_fn(is_regulated)) && !record.is_specified,
         "regulated or urban peaks are pooled with natural ones, as asked");
    warn(estimator.method == FitMethod::ema && record.is_mostly_dry(),
         "half or more of the years are zeros, which can make Bulletin 17C's rare floods many times too "
         "large; "
         "compare the conditional curve that the method lmoments gives");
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

}  // namespace freeboard::inline floods
