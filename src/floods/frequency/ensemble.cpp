#include "floods/frequency/ensemble.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>

#include "core/numerics.hpp"
#include "math/stats/bulk_math.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline floods {

namespace {

/// The normal scores between which nested curves are taken. They reach further up, where a mean probability
/// has its mass.
constexpr double lowest_confidence = -4.5;
constexpr double highest_confidence = 8;

/// The first value, in the given order, at which the weights pass 5%.
template <class Order>
double weighted_bound(std::span<const double> values, std::span<const double> weights, Order order) {
    // Members come roughly in order, so one a little past the bound leaves few others to sort.
    const bool is_rising = !order(values.back(), values.front());
    std::vector<std::pair<double, double>> early;
    for (std::size_t rank = values.size() / 12;; rank = 2 * rank + 1) {
        const bool takes_all = rank >= values.size();
        const double latest = takes_all ? 0 : values[is_rising ? rank : values.size() - 1 - rank];
        double passed = 0;
        early.clear();
        for (std::size_t i = 0; i < values.size(); ++i) {
            if (takes_all || !order(latest, values[i])) {
                early.emplace_back(values[i], weights[i]);
                passed += weights[i];
            }
        }
        if (takes_all || passed > 0.05) {
            break;
        }
    }
    std::span left(early);
    for (double passed = 0; left.size() > 1;) {
        const std::size_t half = left.size() / 2;
        std::nth_element(left.begin(), left.begin() + static_cast<long>(half), left.end(),
                         [&](const auto& a, const auto& b) { return order(a.first, b.first); });
        double through = passed;
        for (const auto& [value, weight] : left.first(half)) {
            through += weight;
        }
        passed = through > 0.05 ? passed : through;
        left = through > 0.05 ? left.first(half) : left.subspan(half);
    }
    return left.front().first;
}

}  // namespace

std::vector<WeightedDraw> thinned(std::vector<WeightedDraw> draws, std::span<const double> floods,
                                  std::size_t strata) {
    std::ranges::stable_sort(
        draws, {}, [&](const WeightedDraw& draw) { return std::pair(draw.group, -floods[draw.place]); });
    std::array<double, sample_groups> totals{};
    std::array<double, sample_groups> passed{};
    for (const WeightedDraw& draw : draws) {
        totals.at(draw.group) += draw.weight;
    }
    std::vector<WeightedDraw> kept;
    for (std::size_t first = 0, end = 0; first < draws.size(); first = end) {
        const std::size_t group = draws[first].group;
        double weight = 0;
        const auto next_stratum = [&] {
            const double share = (passed[group] + weight + draws[end].weight / 2) / totals[group];
            return std::floor(static_cast<double>(strata) * std::cbrt(share));
        };
        const double stratum = next_stratum();
        do {
            weight += draws[end++].weight;
        } while (end < draws.size() && draws[end].group == group && next_stratum() == stratum);
        // Always to take the middle would understate a probability that rises steeply through the stratum.
        double before = weight * std::fmod(std::numbers::phi * static_cast<double>(kept.size() + 1), 1.0);
        while (first + 1 < end && before > draws[first].weight) {
            before -= draws[first++].weight;
        }
        kept.push_back({draws[first].place, weight, group});
        passed[group] += weight;
    }
    return kept;
}

Ensemble::Ensemble(std::vector<Distribution> curves)
    : curves_(std::move(curves)),
      weights_(curves_.size(), 1 / static_cast<double>(curves_.size())),
      batch_(Pearson3Batch::of(curves_)) {}

Ensemble::Ensemble(std::vector<Distribution> curves, std::vector<double> weights,
                   std::vector<std::size_t> groups)
    : curves_(std::move(curves)),
      weights_(std::move(weights)),
      groups_(std::move(groups)),
      batch_(Pearson3Batch::of(curves_)),
      is_even_(false) {
    const double total = std::accumulate(weights_.begin(), weights_.end(), 0.0);
    for (double& weight : weights_) {
        weight /= total;
    }
}

Ensemble Ensemble::of_draws(std::vector<WeightedDraw> draws, std::span<const double> floods,
                            const std::function<Distribution(std::size_t place)>& curve_at) {
    std::ranges::stable_sort(draws, {}, [&](const WeightedDraw& draw) { return floods[draw.place]; });
    std::vector<Distribution> curves;
    std::vector<double> weights;
    std::vector<std::size_t> groups;
    for (const auto& [place, weight, group] : draws) {
        curves.push_back(curve_at(place));
        weights.push_back(weight);
        groups.push_back(group);
    }
    return {std::move(curves), std::move(weights), std::move(groups)};
}

Ensemble Ensemble::scaled(const Distribution& curve, double factor_log_sd) {
    return nested([&](double score) { return curve.rescaled(0, std::exp(score * factor_log_sd)); }, 0.5);
}

Ensemble Ensemble::nested(const std::function<Distribution(double score)>& curve_at, double step) {
    std::vector<Distribution> curves;
    std::vector<double> weights;
    const auto add = [&](double score, double weight) {
        curves.push_back(curve_at(score));
        weights.push_back(weight);
    };
    static const double bound_score = normal_quantile(0.95);
    add(-bound_score, 0);
    add(bound_score, 0);
    for (int i = 0; lowest_confidence + i * step <= highest_confidence; ++i) {
        const double score = lowest_confidence + i * step;
        add(score, std::exp(normal_log_density(score)));
    }
    Ensemble ensemble(std::move(curves), std::move(weights));
    ensemble.bounding_members_ = {0, 1};
    return ensemble;
}

Ensemble Ensemble::mapped(const std::function<Distribution(const Distribution&)>& change) const {
    Ensemble changed = *this;
    std::ranges::transform(curves_, changed.curves_.begin(), change);
    changed.batch_ = Pearson3Batch::of(changed.curves_);
    return changed;
}

std::vector<double> Ensemble::values_at(double score) const {
    if (batch_) {
        return batch_->values_at(score);
    }
    std::vector<double> values(size());
    std::ranges::transform(curves_, values.begin(),
                           [=](const auto& curve) { return curve.from_normal(score); });
    return values;
}

std::vector<double> Ensemble::chances_above(double value) const {
    if (batch_) {
        return batch_->chances_above(value);
    }
    std::vector<double> chances(size());
    std::ranges::transform(curves_, chances.begin(),
                           [=](const auto& curve) { return curve.exceedance(value); });
    return chances;
}

double Ensemble::expected_chance_above(double value) const {
    return std::inner_product(weights_.begin(), weights_.end(), chances_above(value).begin(), 0.0);
}

Spread Ensemble::spread(std::span<const double> values) const {
    const double mean = figure_of_spread(values, &Spread::mean);
    return {mean, figure_of_spread(values, &Spread::lower), figure_of_spread(values, &Spread::upper),
            error_of_mean(values, mean)};
}

double Ensemble::figure_of_spread(std::span<const double> values, SpreadFigure figure) const {
    if (empty() || figure == &Spread::mean_se) {
        return empty() ? missing : spread(values).mean_se;
    }
    if (is_even_) {
        return freeboard::figure_of_spread(values, figure);
    }
    if (figure == &Spread::mean) {
        return std::inner_product(values.begin(), values.end(), weights_.begin(), 0.0);
    }
    if (bounding_members_) {
        return values[figure == &Spread::lower ? bounding_members_->first : bounding_members_->second];
    }
    return figure == &Spread::lower ? weighted_bound(values, weights_, std::less{})
                                    : weighted_bound(values, weights_, std::greater{});
}

double Ensemble::error_of_mean(std::span<const double> values, double mean) const {
    if (is_even_) {
        const auto count = static_cast<double>(size());
        return size() > 1 ? std::sqrt(sums_about(mean, values).second / count / (count - 1)) : 0;
    }
    std::array<double, sample_groups> errors{};
    for (std::size_t member = 0; member < groups_.size(); ++member) {
        errors.at(groups_[member]) += weights_[member] * (values[member] - mean);
    }
    return std::sqrt(sums_about(0, errors).second * sample_groups / (sample_groups - 1));
}

double Ensemble::predictive_quantile(double chance, double guess) const {
    // The normal score is nearly straight in the logarithm of the flood, so the search is short.
    const auto excess = [&](double log_flood) {
        const double mean = expected_chance_above(std::exp(log_flood));
        const double gap = normal_quantile(chance) - normal_quantile(std::clamp(mean, 1e-300, 1 - 1e-16));
        return std::abs(gap) < 1e-5 ? 0 : gap;
    };
    if (!(guess > 0) || excess(std::log(guess) - 20) > 0) {
        return 0;
    }
    return std::exp(find_rising_root(excess, std::log(guess), 0.1).value_or(missing));
}

std::vector<std::size_t> Ensemble::even_sample(std::size_t count) const {
    std::vector<std::size_t> members;
    if (is_even_) {
        count = std::min(count, size());
        for (std::size_t i = 0; i < count; ++i) {
            members.push_back((2 * i + 1) * size() / (2 * count));
        }
        return members;
    }
    std::size_t member = 0;
    double passed = weights_.front();
    for (std::size_t i = 0; i < count; ++i) {
        const double share = (static_cast<double>(i) + 0.5) / static_cast<double>(count);
        while (passed < share && member + 1 < size()) {
            passed += weights_[++member];
        }
        members.push_back(member);
    }
    return members;
}

}  // namespace freeboard::inline floods
