#include <fmt/core.h>
#include <algorithm>
#include <array>
#include <cmath>

#include "floods/frequency/bulletin17.hpp"
#include "floods/frequency/moment_errors.hpp"
#include "floods/frequency/pearson3_moments.hpp"
#include "freeboard/core/error.hpp"

namespace freeboard::inline floods {

namespace {

constexpr int max_iterations = 20000;
constexpr double converged_change = 1e-9;
/// Below this the iteration can run away when small floods are censored, so PeakFQ stops here.
constexpr double least_skew = -1.41;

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
            next.skew = std::max(std::lerp(regional_skew, next.skew, station_share), least_skew);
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
            const auto expected = moments_between(*law, trial.skew, standard(lower), standard(upper)).powers;
            double factor = static_cast<double>(years);
            for (std::size_t k = 0; k < 3; ++k) {
                factor *= trial.sd;
                sums[k] += factor * expected[k + 1];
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

Fit fit_expected_moments(const Sample& sample) {
    const ExpectedMoments algorithm(sample);
    Moments moments = algorithm.solve(1, 0);
    NamedNumbers details;
    describe(details, "station", moments);
    const MomentErrors errors(sample);
    details.emplace_back("station_skew_mse", errors.station_skew_mse(moments));
    if (sample.regional) {
        const double share = errors.station_share(moments);
        details.emplace_back("station_skew_weight", share);
        moments = algorithm.solve(share, sample.regional->skew);
    }
    Fit fit = fit_of_log10_moments(moments, details);
    if (moments.skew == least_skew) {
        fit.warnings.push_back(
            fmt::format("the skew is held at {}, the least that Bulletin 17C's program allows", least_skew));
    }
    return fit;
}

}  // namespace freeboard::inline floods
