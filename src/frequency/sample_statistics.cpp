#include "frequency/sample_statistics.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "stats/normal.hpp"

namespace freeboard {

Moments sample_moments(std::span<const double> values) {
    const auto n = static_cast<double>(values.size());
    const double mean = std::accumulate(values.begin(), values.end(), 0.0) / n;
    double squares = 0;
    double cubes = 0;
    for (const double value : values) {
        squares += (value - mean) * (value - mean);
        cubes += (value - mean) * (value - mean) * (value - mean);
    }
    const double sd = std::sqrt(squares / (n - 1));
    return {mean, sd, n * cubes / ((n - 1) * (n - 2) * sd * sd * sd)};
}

LMoments sample_l_moments(std::vector<double> values) {
    std::ranges::sort(values);
    const auto n = static_cast<double>(values.size());
    const double mean = std::accumulate(values.begin(), values.end(), 0.0) / n;
    double b1 = 0;
    double b2 = 0;
    double b3 = 0;
    double rank = 0;
    for (const double value : values) {
        const double first = (value - mean) / n * rank / (n - 1);
        const double second = first * (rank - 1) / (n - 2);
        b1 += first;
        b2 += second;
        b3 += second * (rank - 2) / (n - 3);
        ++rank;
    }
    return {mean, 2 * b1, (3 * b2 - 3 * b1) / b1, (10 * b3 - 15 * b2 + 6 * b1) / b1};
}

double trend_p_value(std::span<const double> values) {
    double score = 0;
    std::map<double, double> ties;
    for (std::size_t j = 0; j < values.size(); ++j) {
        ++ties[values[j]];
        for (std::size_t i = 0; i < j; ++i) {
            score += (values[j] > values[i] ? 1 : 0) - (values[j] < values[i] ? 1 : 0);
        }
    }
    const auto term = [](double count) { return count * (count - 1) * (2 * count + 5) / 18; };
    double variance = term(static_cast<double>(values.size()));
    for (const auto& [value, count] : ties) {
        variance -= term(count);
    }
    return 2 * normal_cdf(-std::max(std::abs(score) - 1, 0.0) / std::sqrt(variance));
}

std::vector<double> log10_of(std::span<const double> values) {
    std::vector<double> logs(values.size());
    std::ranges::transform(values, logs.begin(), [](double value) { return std::log10(value); });
    return logs;
}

Spread spread_of(std::vector<double> values) {
    const double mean =
        std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
    const auto tail = static_cast<long>(values.size() / 20);
    // For so short a tail, a partial sort is quicker than a selection.
    const auto end_of_tail = [&](auto order) {
        std::partial_sort(values.begin(), values.begin() + tail + 1, values.end(), order);
        return values[static_cast<std::size_t>(tail)];
    };
    return {mean, end_of_tail(std::less{}), end_of_tail(std::greater{})};
}

WeightedValues::WeightedValues(std::span<const double> values, std::span<const double> weights) {
    std::vector<std::pair<double, double>> pairs;
    for (std::size_t i = 0; i < values.size(); ++i) {
        pairs.emplace_back(values[i], weights[i]);
    }
    std::ranges::sort(pairs);
    double passed = 0;
    for (const auto& [value, weight] : pairs) {
        sorted_.push_back(value);
        shares_.push_back(passed + weight / 2);
        passed += weight;
    }
}

double WeightedValues::percentile(double share) const {
    const auto next = static_cast<std::size_t>(std::ranges::upper_bound(shares_, share) - shares_.begin());
    if (next == 0 || next == shares_.size()) {
        return next == 0 ? sorted_.front() : sorted_.back();
    }
    return std::lerp(sorted_[next - 1], sorted_[next],
                     (share - shares_[next - 1]) / (shares_[next] - shares_[next - 1]));
}

double percentile(std::span<const double> sorted, double share) {
    const auto count = static_cast<double>(sorted.size());
    const double place = std::clamp(share * (count + 1) - 1, 0.0, count - 1);
    const auto below = static_cast<std::size_t>(place);
    return std::lerp(sorted[below], sorted[std::min(below + 1, sorted.size() - 1)],
                     place - std::floor(place));
}

}  // namespace freeboard
