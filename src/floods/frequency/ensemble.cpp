#include "floods/frequency/ensemble.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/numerics.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline floods {

namespace {

/// The normal scores at which nested curves are taken. They reach further up, where a mean probability has
/// its mass.
constexpr double score_step = 0.5;
constexpr int first_score_step = -8;
constexpr int last_score_step = 14;

/// The first value, going from the given end, at which the weights pass 5%.
template <class Iterator>
double bound_from(Iterator value_and_weight) {
    double passed = value_and_weight->second;
    while (passed <= 0.05) {
        passed += (++value_and_weight)->second;
    }
    return value_and_weight->first;
}

}  // namespace

Ensemble::Ensemble(std::vector<Distribution> curves)
    : curves_(std::move(curves)),
      weights_(curves_.size(), 1 / static_cast<double>(curves_.size())),
      batch_(Pearson3Batch::of(curves_)) {}

Ensemble::Ensemble(std::vector<Distribution> curves, std::vector<double> weights)
    : curves_(std::move(curves)),
      weights_(std::move(weights)),
      batch_(Pearson3Batch::of(curves_)),
      is_even_(false) {
    const double total = std::accumulate(weights_.begin(), weights_.end(), 0.0);
    for (double& weight : weights_) {
        weight /= total;
    }
}

Ensemble Ensemble::scaled(const Distribution& curve, double factor_log_sd) {
    return nested([&](double score) { return curve.rescaled(0, std::exp(score * factor_log_sd)); });
}

Ensemble Ensemble::nested(const std::function<Distribution(double score)>& curve_at) {
    std::vector<Distribution> curves;
    std::vector<double> weights;
    const auto add = [&](double score, double weight) {
        curves.push_back(curve_at(score));
        weights.push_back(weight);
    };
    static const double bound_score = normal_quantile(0.95);
    add(-bound_score, 0);
    add(bound_score, 0);
    for (int step = first_score_step; step <= last_score_step; ++step) {
        add(step * score_step, std::exp(normal_log_density(step * score_step)));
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
    if (empty()) {
        return {};
    }
    if (is_even_) {
        return spread_of(values);
    }
    const double mean = std::inner_product(values.begin(), values.end(), weights_.begin(), 0.0);
    if (bounding_members_) {
        return {mean, values[bounding_members_->first], values[bounding_members_->second]};
    }
    std::vector<std::pair<double, double>> sorted;
    for (std::size_t member = 0; member < size(); ++member) {
        sorted.emplace_back(values[member], weights_[member]);
    }
    std::ranges::sort(sorted);
    return {mean, bound_from(sorted.begin()), bound_from(sorted.rbegin())};
}

double Ensemble::figure_of_spread(std::span<const double> values, SpreadFigure figure) const {
    return is_even_ && !empty() ? freeboard::figure_of_spread(values, figure) : spread(values).*figure;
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
