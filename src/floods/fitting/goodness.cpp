#include "floods/fitting/goodness.hpp"

#include <algorithm>
#include <cmath>

#include "floods/frequency/likelihood.hpp"
#include "math/stats/law.hpp"

namespace freeboard::inline floods {
namespace {

/// Classes are equally likely, and each expects at least five peaks.
void add_chi_square(const Distribution& fitted, int parameter_count, std::span<const double> peaks,
                    double above, GoodnessOfFit& result) {
    const auto n = static_cast<double>(peaks.size());
    const double classes = std::floor(std::min(n / 5, 2 * std::pow(n, 0.4)));
    const double freedom = classes - 1 - parameter_count;
    result.chi_square = result.chi_square_p = missing;
    if (classes < 2 || !(above > 0)) {
        return;
    }
    std::vector<double> counts(static_cast<std::size_t>(classes));
    for (const double peak : peaks) {
        ++counts[static_cast<std::size_t>(std::min(classes * fitted.exceedance(peak) / above, classes - 1))];
    }
    result.chi_square = 0;
    for (const double count : counts) {
        result.chi_square += std::pow(count - n / classes, 2) / (n / classes);
    }
    if (freedom >= 1) {
        result.chi_square_p =
            log_of_gamma(freedom / 2)->probability(std::log(result.chi_square / 2), Tail::upper);
    }
}

}  // namespace

GoodnessOfFit measure_fit(const Distribution& fitted, int parameter_count, const Sample& sample,
                          std::vector<double> gauged, double low_threshold) {
    GoodnessOfFit result;
    const double likelihood = log_likelihood(fitted, sample);
    result.log_likelihood = std::isfinite(likelihood) ? likelihood : missing;
    result.aic = 2 * (parameter_count - result.log_likelihood);

    std::ranges::sort(gauged);
    const auto n = static_cast<double>(gauged.size());
    const auto first =
        static_cast<std::size_t>(std::ranges::lower_bound(gauged, low_threshold) - gauged.begin());
    for (std::size_t i = first; i < gauged.size(); ++i) {
        const auto rank = static_cast<double>(i + 1);
        const double share = fitted.cdf(gauged[i]);
        result.ks = std::max({result.ks, rank / n - share, share - (rank - 1) / n});
        result.rss += std::pow(gauged[i] - fitted.quantile(rank / (n + 1)), 2);
    }
    // Stephens's form of the tabled value.
    result.ks_critical = 1.358 / (std::sqrt(n) + 0.12 + 0.11 / std::sqrt(n));
    add_chi_square(fitted, parameter_count, std::span(gauged).subspan(first),
                   first > 0 ? fitted.exceedance(low_threshold) : 1, result);
    return result;
}

std::string screen_skew(const std::vector<double>& gauged) {
    const auto n = static_cast<double>(gauged.size());
    const double third_over_cubed_sd = sample_moments(gauged).skew * (n - 1) * (n - 2) / (n * n);
    if (std::abs(third_over_cubed_sd) <= 1.96 * std::sqrt(6 / n)) {
        return "symmetric";
    }
    return third_over_cubed_sd > 0 ? "positive" : "negative";
}

bool screen_admits(const std::string& screen, const FitFamily& family) {
    if (screen == "positive") {
        return family.name != "normal";
    }
    return screen == "negative" ? family.parameter_count() == 3 || family.name == "weibull"
                                : family.name != "gumbel";
}

}  // namespace freeboard::inline floods
