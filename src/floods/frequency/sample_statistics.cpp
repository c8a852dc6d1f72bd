#include "floods/frequency/sample_statistics.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <numeric>

#include "math/stats/bulk_math.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline floods {
namespace {

template <class Order>
double select(std::span<double> values, std::size_t rank, Order order) {
    std::nth_element(values.begin(), values.begin() + static_cast<long>(rank), values.end(), order);
    return values[rank];
}

/// The value that a sort would put at `rank`, which is in the first eighth. It comes no later than the same
/// rank among the leaders of groups of the values, and few others come before that one.
template <class Order>
double value_of_early_rank(std::span<const double> values, std::size_t rank, Order order) {
    constexpr std::size_t group_size = 8;
    const std::size_t groups = std::max(values.size() / group_size, rank + 1);
    std::vector<double> chosen(values.begin(), values.end());
    for (std::size_t first = groups; first + groups <= values.size(); first += groups) {
        for (std::size_t group = 0; group < groups; ++group) {
            const double other = values[first + group];
            chosen[group] = order(other, chosen[group]) ? other : chosen[group];
        }
    }
    const double latest = select(std::span(chosen).first(groups), rank, order);
    std::size_t count = 0;
    for (const double value : values) {
        chosen[count] = value;
        count += static_cast<std::size_t>(order(value, latest));
    }
    return count > rank ? select(std::span(chosen).first(count), rank, order) : latest;
}

/// Where a share falls among so many order statistics, counted from 0.
double place_of(double share, std::size_t count) {
    return std::clamp(share * static_cast<double>(count + 1) - 1, 0.0, static_cast<double>(count - 1));
}

}  // namespace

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
    std::vector<double> logs(values.begin(), values.end());
    take_logs(logs);
    std::ranges::for_each(logs, [](double& each) { each *= std::numbers::log10e; });
    return logs;
}

Spread spread_of(std::span<const double> values) {
    return {figure_of_spread(values, &Spread::mean), figure_of_spread(values, &Spread::lower),
            figure_of_spread(values, &Spread::upper)};
}

double figure_of_spread(std::span<const double> values, SpreadFigure figure) {
    if (figure == &Spread::mean) {
        return sums_about(0, values).first / static_cast<double>(values.size());
    }
    const std::size_t tail = values.size() / 20;
    return figure == &Spread::lower ? value_of_early_rank(values, tail, std::less{})
                                    : value_of_early_rank(values, tail, std::greater{});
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
    const double place = place_of(share, sorted.size());
    const auto below = static_cast<std::size_t>(place);
    return std::lerp(sorted[below], sorted[std::min(below + 1, sorted.size() - 1)],
                     place - std::floor(place));
}

double select_percentile(std::span<double> values, double share) {
    const double place = place_of(share, values.size());
    const auto below = static_cast<std::size_t>(place);
    const double lower = select(values, below, std::less{});
    const double upper = std::ranges::min(values.subspan(std::min(below + 1, values.size() - 1)));
    return std::lerp(lower, upper, place - std::floor(place));
}

}  // namespace freeboard::inline floods
