#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "freeboard/core/error.hpp"
#include "frequency/estimators.hpp"

namespace freeboard {
namespace {

constexpr int max_iterations = 20000;
constexpr double converged_change = 1e-9;

Fit from_log10(const Moments& moments, NamedNumbers details) {
    return {{std::numbers::ln10 * moments.mean, std::numbers::ln10 * moments.sd, moments.skew},
            1,
            false,
            std::move(details)};
}

void describe(NamedNumbers& details, const std::string& stage, const Moments& moments) {
    details.insert(details.end(), {{stage + "_mean_log10", moments.mean},
                                   {stage + "_sd_log10", moments.sd},
                                   {stage + "_skew", moments.skew}});
}

/// The share of the weighted skew that comes from the station. Notes the station's error in `details`.
double station_weight(const Sample& sample, double station_skew, double years, NamedNumbers& details) {
    double mse = station_skew_mse(station_skew, years);
    if (sample.regional) {
        mse = sample.regional->station_mse.value_or(mse);
    }
    details.emplace_back("station_skew_mse", mse);
    return sample.regional ? sample.regional->mse / (sample.regional->mse + mse) : 1;
}

/// Appendix 6: each ordinary peak stands for `weight` years.
Moments weighted_moments(const std::vector<double>& ordinary, double weight,
                         const std::vector<double>& historic) {
    const double years = weight * static_cast<double>(ordinary.size()) + static_cast<double>(historic.size());
    const auto sum_about = [&](double centre, int power) {
        double sum = 0;
        for (const double x : ordinary) {
            sum += weight * std::pow(x - centre, power);
        }
        for (const double x : historic) {
            sum += std::pow(x - centre, power);
        }
        return sum;
    };
    const double mean = sum_about(0, 1) / years;
    const double sd = std::sqrt(sum_about(mean, 2) / (years - 1));
    return {mean, sd, years * sum_about(mean, 3) / ((years - 1) * (years - 2) * std::pow(sd, 3))};
}

/// Appendix 5: the curve through the adjusted 2-, 10- and 100-year floods.
Moments synthetic_moments(const Moments& above, double share_above) {
    if (share_above <= 0.5) {
        throw NumericalError("half or more of the peaks are zeros or low outliers; use the method ema");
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

/// E[Z], E[Z²] and E[Z³] of a standard Pearson III between two values.
std::array<double, 3> moments_between(const detail::Law& law, double skew, double low, double high) {
    const double mass = low > 0 ? law.probability(low, Tail::upper) - law.probability(high, Tail::upper)
                                : law.probability(high, Tail::lower) - law.probability(low, Tail::lower);
    if (!(mass > 1e-200)) {
        // The range is outside the trial curve's, whose limit is a point at the range's nearer end.
        const double nearest = low > 0 ? low : high;
        return {nearest, nearest * nearest, nearest * nearest * nearest};
    }
    // With w = (1 + skew·z/2)·density, w' = -z·density, so each moment follows from the last two by parts.
    const auto edge = [&](double z) {
        const double w = std::isinf(z) ? 0 : (1 + skew * z / 2) * std::exp(law.log_density(z)) / mass;
        return w == 0 ? std::array{0.0, 0.0, 0.0} : std::array{w, w * z, w * z * z};
    };
    const auto from = edge(low);
    const auto to = edge(high);
    const double first = from[0] - to[0];
    const double second = from[1] - to[1] + 1 + skew / 2 * first;
    return {first, second, from[2] - to[2] + 2 * first + skew * second};
}

class ExpectedMoments {
public:
    explicit ExpectedMoments(const Sample& sample)
        : sample_(sample),
          exact_(sample_moments(log10_of(sample.exact))),
          count_(static_cast<double>(sample.exact.size())),
          years_(static_cast<double>(sample.years())) {}

    Moments solve(double station_share, double regional_skew) const {
        Moments moments{exact_.mean, exact_.sd, 0};
        for (int i = 0; i < max_iterations && moments.sd > 0 && std::abs(moments.skew) < 15; ++i) {
            Moments next = improved(moments);
            next.skew = std::lerp(regional_skew, next.skew, station_share);
            const double change =
                (std::abs(next.mean - moments.mean) + std::abs(next.sd - moments.sd)) / next.sd +
                std::abs(next.skew - moments.skew);
            moments = next;
            if (change < converged_change) {
                return moments;
            }
        }
        throw NumericalError("the expected moments did not converge");
    }

private:
    /// Sums are of deviations from the trial mean.
    Moments improved(const Moments& trial) const {
        const LawPointer law = standard_pearson3(trial.skew);
        std::array<double, 3> sums{};
        for (const auto& [lower, upper, years] : sample_.censored) {
            const auto standard = [&](double flow) { return (std::log10(flow) - trial.mean) / trial.sd; };
            const auto expected = moments_between(*law, trial.skew, standard(lower), standard(upper));
            double factor = static_cast<double>(years);
            for (std::size_t k = 0; k < 3; ++k) {
                factor *= trial.sd;
                sums[k] += factor * expected[k];
            }
        }
        const double n = count_;
        const double unknown = years_ - n;
        const double shift = (n * (exact_.mean - trial.mean) + sums[0]) / years_;
        const double offset = exact_.mean - trial.mean - shift;
        const double squares = (n - 1) * exact_.sd * exact_.sd;
        const double cubes = exact_.skew * std::pow(exact_.sd, 3) * (n - 1) * (n - 2) / n;

        // The bias factors count the exact peaks and multiply only their sums.
        const double second = n / (n - 1) * (squares + n * offset * offset) + sums[1] - 2 * shift * sums[0] +
                              unknown * shift * shift;
        const double third =
            n * n / ((n - 1) * (n - 2)) * (cubes + 3 * offset * squares + n * std::pow(offset, 3)) + sums[2] -
            3 * shift * sums[1] + 3 * shift * shift * sums[0] - unknown * std::pow(shift, 3);
        const double sd = std::sqrt(second / years_);
        return {trial.mean + shift, sd, third / years_ / std::pow(sd, 3)};
    }

    const Sample& sample_;
    Moments exact_;
    double count_;
    double years_;
};

}  // namespace

double station_skew_mse(double skew, double years) {
    const double size = std::abs(skew);
    const double a = size <= 0.9 ? -0.33 + 0.08 * size : -0.52 + 0.30 * size;
    const double b = size <= 1.5 ? 0.94 - 0.26 * size : 0.55;
    return std::pow(10, a - b * std::log10(years / 10));
}

Fit fit_bulletin17b(const Sample& sample) {
    const auto ordinary = log10_of(sample.exact);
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
    const double share = station_weight(sample, moments.skew, years, details);
    moments.skew = std::lerp(sample.regional ? sample.regional->skew : 0, moments.skew, share);
    return from_log10(moments, details);
}

Fit fit_expected_moments(const Sample& sample) {
    const ExpectedMoments algorithm(sample);
    const Moments station = algorithm.solve(1, 0);
    NamedNumbers details;
    describe(details, "station", station);
    const double share = station_weight(sample, station.skew, static_cast<double>(sample.years()), details);
    return from_log10(sample.regional ? algorithm.solve(share, sample.regional->skew) : station, details);
}

}  // namespace freeboard
