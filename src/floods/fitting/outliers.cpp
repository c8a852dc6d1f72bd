#include "floods/fitting/outliers.hpp"

#include <algorithm>
#include <array>
#include <boost/math/distributions/non_central_t.hpp>
#include <boost/math/special_functions/beta.hpp>
#include <cmath>
#include <span>

#include "core/constants.hpp"
#include "floods/frequency/sample_statistics.hpp"
#include "math/stats/boost_policy.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline floods {
namespace {

/// Bulletin 17C's significance levels, for sweeping outward from the median and inward from the smallest.
constexpr double outward_level = 0.005;
constexpr double inward_level = 0.10;

/// Past this the non-central t is normal to four decimals, and its series grows slow and then fails.
constexpr double greatest_exact_freedom = 500;

double grubbs_beck_k(std::size_t count) {
    const double digits = std::log10(static_cast<double>(count));
    return -0.9043 + 3.345 * std::sqrt(digits) - 0.4046 * digits;
}

/// The USGS program takes the non-central t as normal above 20 degrees of freedom. That moves a p-value by a
/// few percent, and decides Bulletin 17C's own Orestimba example, so the test follows it.
struct Chance {
    double exact = 0;
    double as_peakfq = 0;
};

/// Given that a normal sample's r-th smallest value is z, the chance that it lies more than -`statistic` sds
/// below the mean of the `above` larger values. Their mean and sd are taken as normal and chi, made
/// independent by regression (Cohn and others, 2013).
Chance chance_given_value(double z, double above, double statistic) {
    const double hazard = std::exp(normal_log_density(z)) / normal_cdf(-z);
    const double gap = hazard - z;
    const double variance = 1 - hazard * gap;
    const double third = hazard * (gap * gap - variance);
    const double fourth = 3 * variance - hazard * gap * gap * gap - hazard * third;

    const double variance_of_variance = (fourth - variance * variance * (above - 3) / (above - 1)) / above;
    const double shape = variance * variance / variance_of_variance;
    const double mean_sd =
        std::sqrt(variance / shape) / boost::math::tgamma_delta_ratio(shape, 0.5, MathPolicy{});
    const double covariance = third / std::sqrt(above * (above - 1)) / (2 * mean_sd);
    const double slope = covariance / (variance - mean_sd * mean_sd);
    const double residual_sd = std::sqrt(variance / above - slope * covariance);
    if (!(residual_sd > 0)) {
        return {1, 1};
    }
    const double freedom = 2 * shape;
    const double centre = (gap - slope * mean_sd) / residual_sd;
    const double t = -std::sqrt(variance) / residual_sd * (statistic + slope);
    const double as_normal =
        normal_cdf((centre - t * (1 - 1 / (4 * freedom))) / std::sqrt(1 + t * t / (2 * freedom)));
    if (freedom > greatest_exact_freedom) {
        return {as_normal, as_normal};
    }
    const double exact =
        cdf(complement(boost::math::non_central_t_distribution<double, MathPolicy>(freedom, centre), t));
    return {exact, freedom > 20 ? as_normal : exact};
}

Chance order_statistic_p_value(double count, double rank, double statistic) {
    constexpr double step = 0.25;
    Chance p_value;
    for (int i = -28; i <= 20; ++i) {
        const double share =
            boost::math::ibeta_inv(rank, count + 1 - rank, normal_cdf(i * step), MathPolicy{});
        const double weight = step * std::exp(normal_log_density(i * step));
        const Chance chance = chance_given_value(normal_quantile(share), count - rank, statistic);
        p_value = {p_value.exact + weight * chance.exact, p_value.as_peakfq + weight * chance.as_peakfq};
    }
    return p_value;
}

void multiple_grubbs_beck(std::span<const double> sorted, OutlierReport& report) {
    // As in the USGS program, a zero stands as a tiny flow.
    std::vector<double> logs(sorted.size());
    std::ranges::transform(sorted, logs.begin(), [&](double value) {
        return std::log10(value > 0 ? value : 1e-8 * std::min(1.0, sorted[report.zero_count]));
    });
    std::size_t count = report.zero_count;
    bool sweeping_inward = true;
    for (std::size_t rank = 1; rank <= logs.size() / 2; ++rank) {
        const Moments larger = sample_moments(std::span(logs).subspan(rank));
        const double statistic = (logs[rank - 1] - larger.mean) / larger.sd;
        const auto [exact, p] = std::isfinite(statistic)
                                    ? order_statistic_p_value(static_cast<double>(logs.size()),
                                                              static_cast<double>(rank), statistic)
                                    : Chance{1, 1};
        report.p_values.push_back(p);
        report.exact_p_values.push_back(exact);
        sweeping_inward = sweeping_inward && p < inward_level;
        count = sweeping_inward || p < outward_level ? std::max(count, rank) : count;
    }
    report.low_threshold = count > 0 ? sorted[count] : 0;
}

}  // namespace

std::vector<double> peaks_to_test(const Record& record) {
    std::vector<double> peaks;
    std::vector<double> bounds;
    auto unobserved = record.thresholds_by_year();
    for (const Peak& peak : record.peaks) {
        unobserved.erase(peak.year.value_or(-1));
        if (!peak.historic && !peak.excluded) {
            (peak.lower == peak.upper ? peaks : bounds).push_back(peak.upper);
        }
    }
    for (const auto& [year, threshold] : unobserved) {
        if (is_informative(threshold)) {
            bounds.push_back(threshold.lower);
        }
    }
    if (std::ranges::count_if(peaks, [](double peak) { return peak > 0; }) < 4) {
        return record.systematic_values();
    }
    std::ranges::copy_if(bounds, std::back_inserter(peaks),
                         [smallest = std::ranges::min(peaks)](double bound) { return bound <= smallest; });
    return peaks;
}

OutlierReport find_outliers(std::vector<double> peaks, LowOutlierTest test, double fixed_threshold) {
    std::ranges::sort(peaks);
    const auto count_below = [&](double limit) {
        return static_cast<std::size_t>(std::ranges::lower_bound(peaks, limit) - peaks.begin());
    };
    OutlierReport report;
    report.low_test = std::array{"none", "grubbs-beck", "mgbt", "fixed"}.at(static_cast<std::size_t>(test));
    report.zero_count = static_cast<std::size_t>(std::ranges::count(peaks, 0.0));

    auto logs = log10_of(std::span(peaks).subspan(report.zero_count));
    Moments moments = sample_moments(logs);
    report.k = grubbs_beck_k(logs.size());
    report.low_threshold = std::pow(10, moments.mean - report.k * moments.sd);
    // With a clearly negative skew, the Bulletin removes low outliers before it looks for high ones.
    if (moments.skew < -0.4) {
        logs = log10_of(std::span(peaks).subspan(count_below(report.low_threshold)));
        moments = sample_moments(logs);
    }
    report.high_threshold = std::pow(10, moments.mean + grubbs_beck_k(logs.size()) * moments.sd);
    report.high_count =
        static_cast<std::size_t>(peaks.end() - std::ranges::upper_bound(peaks, report.high_threshold));

    if (test == LowOutlierTest::mgbt && report.zero_count >= peaks.size() / 2) {
        // The multiple test looks at the lower half, which is all zeros, so PeakFQ uses the single one.
        report.low_test = "grubbs-beck";
        report.low_threshold = peaks[count_below(report.low_threshold)];
    } else if (test == LowOutlierTest::mgbt) {
        multiple_grubbs_beck(peaks, report);
    } else if (test == LowOutlierTest::fixed) {
        report.low_threshold = fixed_threshold;
    }
    report.low_count = std::max(report.zero_count, count_below(report.low_threshold));
    return report;
}

}  // namespace freeboard::inline floods
