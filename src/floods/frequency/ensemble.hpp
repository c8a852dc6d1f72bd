// The uncertainty of a frequency curve, as a weighted set of plausible curves. A bootstrap, given parameter
// sets, quantiles with errors and a regional error all take this one form, so no analysis needs to tell them
// apart.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "floods/frequency/sample_statistics.hpp"
#include "freeboard/stats/distribution.hpp"
#include "math/stats/pearson3_batch.hpp"

namespace freeboard::inline floods {

class Ensemble {
public:
    /// Of a curve that has no stated uncertainty.
    Ensemble() = default;

    /// Equally likely curves, such as a bootstrap's.
    explicit Ensemble(std::vector<Distribution> curves);

    /// The weights need only be in proportion.
    Ensemble(std::vector<Distribution> curves, std::vector<double> weights);

    /// Curves that never cross, from the curve at each normal score of confidence.
    static Ensemble nested(const std::function<Distribution(double score)>& curve_at);

    /// A curve times a lognormal factor whose logarithm has this sd.
    static Ensemble scaled(const Distribution& curve, double factor_log_sd);

    /// With each curve changed in a way that keeps their order.
    Ensemble mapped(const std::function<Distribution(const Distribution&)>& change) const;

    bool empty() const { return curves_.empty(); }
    std::size_t size() const { return curves_.size(); }
    const Distribution& curve(std::size_t member) const { return curves_[member]; }

    /// The weights sum to 1.
    double weight(std::size_t member) const { return weights_[member]; }

    /// Each member's `from_normal` and `exceedance`.
    std::vector<double> values_at(double score) const;
    std::vector<double> chances_above(double value) const;
    /// Whether those two are far quicker than asking each member.
    bool works_in_bulk() const { return batch_ != nullptr; }

    /// The members' mean chance of passing a value.
    double expected_chance_above(double value) const;

    /// The mean and the bounds of a probability or a flood, given its value under each member. They are
    /// missing if the ensemble is empty.
    Spread spread(std::span<const double> values) const;
    double figure_of_spread(std::span<const double> values, SpreadFigure figure) const;

    /// The value whose chance of being passed, averaged over the members, is `chance`. The search starts at
    /// `guess`.
    double predictive_quantile(double chance, double guess) const;

    /// At most `count` members that stand for the whole with equal weight. Heavy members repeat.
    std::vector<std::size_t> even_sample(std::size_t count) const;

private:
    std::vector<Distribution> curves_;
    std::vector<double> weights_;
    std::shared_ptr<const Pearson3Batch> batch_;
    bool is_even_ = true;
    /// Curves that never cross have the bounds of any such value on two of them, which are then members.
    std::optional<std::pair<std::size_t, std::size_t>> bounding_members_;
};

using EnsemblePointer = std::shared_ptr<const Ensemble>;

}  // namespace freeboard::inline floods
