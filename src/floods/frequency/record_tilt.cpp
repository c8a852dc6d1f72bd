#include "floods/frequency/record_tilt.hpp"

#include <algorithm>
#include <cmath>

#include "math/stats/normal.hpp"

namespace freeboard::inline floods {
namespace {

/// In normal scores. The first and the last bin are open.
constexpr double first_edge = -4;
constexpr double bin_width = 0.5;
/// How many standard deviations heavier the records of each strength come out.
constexpr std::array<double, RecordTilt::strength_count> tilt_reaches{1.5, 2.3, 3.1, 4.2};
/// No value is made likelier by more than the exponential of this.
constexpr double most_exponent = 60;

}  // namespace

RecordTilt::RecordTilt(const std::vector<std::size_t>& runs, const Heaviness& heaviness) {
    const auto score_at = [](std::size_t bin) {
        return first_edge + bin_width * (static_cast<double>(bin) - 1);
    };
    for (std::size_t bin = 1; bin <= bin_count; ++bin) {
        edges_[bin] = bin < bin_count ? normal_cdf(score_at(bin)) : 1;
    }
    std::vector<double> typical;
    for (const std::size_t length : runs) {
        for (std::size_t i = 0; i < length; ++i) {
            typical.push_back((static_cast<double>(i) + 0.5) / static_cast<double>(length));
            run_of_.push_back(runs_.size());
        }
        runs_.push_back({length});
    }
    const double usual = heaviness(typical);
    double largest = 0;
    std::size_t first = 0;
    for (Run& run : runs_) {
        std::vector<double> numbers = typical;
        for (std::size_t bin = 0; bin < bin_count && run.length > 0; ++bin) {
            numbers[first + run.length / 2] = normal_cdf(score_at(bin) + bin_width / 2);
            const double influence = heaviness(numbers) - usual;
            run.influences[bin] = std::isfinite(influence) ? influence : 0;
            largest = std::max(largest, std::abs(run.influences[bin]));
        }
        first += run.length;
    }
    for (std::size_t strength = 0; strength < strength_count; ++strength) {
        const double reach = tilt_reaches[strength];
        // A normal variate that is moved so far has a relative entropy of half the square of that.
        double low = 0;
        double high = largest > 0 ? most_exponent / largest : 0;
        for (int halving = 0; halving < 16; ++halving) {
            const double middle = (low + high) / 2;
            (set_strength(strength, middle) < reach * reach / 2 ? low : high) = middle;
        }
    }
}

double RecordTilt::set_strength(std::size_t strength, double value) {
    strengths_[strength] = value;
    log_normalisers_[strength] = 0;
    double mean_influence = 0;
    for (Run& run : runs_) {
        double total = 0;
        double sum = 0;
        for (std::size_t bin = 0; bin < bin_count; ++bin) {
            const double mass = (edges_[bin + 1] - edges_[bin]) * std::exp(value * run.influences[bin]);
            total += mass;
            sum += mass * run.influences[bin];
            run.passed[strength][bin] = total;
        }
        std::ranges::for_each(run.passed[strength], [=](double& each) { each /= total; });
        log_normalisers_[strength] += static_cast<double>(run.length) * std::log(total);
        mean_influence += static_cast<double>(run.length) * sum / total;
    }
    return value * mean_influence - log_normalisers_[strength];
}

void RecordTilt::apply(std::size_t strength, std::size_t place, std::span<double> numbers,
                       std::span<double> influences) const {
    const Run& run = runs_[run_of_[place]];
    const ByBin& passed = run.passed[strength];
    for (std::size_t i = 0; i < numbers.size(); ++i) {
        // Counting has no branch to mispredict, so it is quicker than a search.
        std::size_t bin = 0;
        for (std::size_t k = 0; k + 1 < bin_count; ++k) {
            bin += static_cast<std::size_t>(passed[k] < numbers[i]);
        }
        const double before = bin > 0 ? passed[bin - 1] : 0;
        const double share = (numbers[i] - before) / (passed[bin] - before);
        numbers[i] = std::min(edges_[bin] + share * (edges_[bin + 1] - edges_[bin]), 1 - 0x1p-53);
        influences[i] += run.influences[bin];
    }
}

double RecordTilt::weight(double influence) const {
    double sum = 0;
    for (std::size_t strength = 0; strength < strength_count; ++strength) {
        sum += std::exp(strengths_[strength] * influence - log_normalisers_[strength]);
    }
    return strength_count / sum;
}

}  // namespace freeboard::inline floods
