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

/// A sample of curves is drawn in this many independent groups, whose scatter shows its error.
inline constexpr std::size_t sample_groups = 8;

/// A draw's place in its sample, its weight and its group.
struct WeightedDraw {
    std::size_t place = 0;
    double weight = 0;
    std::size_t group = 0;
};

/// Keeps one draw for each of so many strata of each group, with the weight of its stratum. The draws are
/// ranked by `floods`, which has a rare flood for each place. The strata narrow toward the top, because a few
/// heavy curves make up much of a rare flood's mean probability.
std::vector<WeightedDraw> thinned(std::vector<WeightedDraw> draws, std::span<const double> floods,
                                  std::size_t strata);

class Ensemble {
public:
    /// Of a curve that has no stated uncertainty.
    Ensemble() = default;

    /// A plain sample of equally likely curves.
    explicit Ensemble(std::vector<Distribution> curves);

    /// The weights need only be in proportion. If the curves are a sample, `groups` has the group of each.
    Ensemble(std::vector<Distribution> curves, std::vector<double> weights,
             std::vector<std::size_t> groups = {});

    /// Some draws of a sample, from the lightest to the heaviest by `floods`.
    static Ensemble of_draws(std::vector<WeightedDraw> draws, std::span<const double> floods,
                             const std::function<Distribution(std::size_t place)>& curve_at);

    /// Curves that never cross, from the curve at every `step` in the normal score of confidence.
    static Ensemble nested(const std::function<Distribution(double score)>& curve_at, double step);

    /// A curve times a lognormal factor whose logarithm has this sd.
    static Ensemble scaled(const Distribution& curve, double factor_log_sd);

    /// With each curve changed in a way that keeps their order.
    Ensemble mapped(const std::function<Distribution(const Distribution&)>& change) const;

    bool empty() const { return curves_.empty(); }
    std::size_t size() const { return curves_.size(); }
    const Distribution& curve(std::size_t member) const { return curves_[member]; }

    /// The weights sum to 1.
    double weight(std::size_t member) const { return weights_[member]; }
    std::size_t group(std::size_t member) const { return groups_.empty() ? 0 : groups_[member]; }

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
    double error_of_mean(std::span<const double> values, double mean) const;

    std::vector<Distribution> curves_;
    std::vector<double> weights_;
    std::vector<std::size_t> groups_;
    std::shared_ptr<const Pearson3Batch> batch_;
    bool is_even_ = true;
    /// Curves that never cross have the bounds of any such value on two of them, which are then members.
    std::optional<std::pair<std::size_t, std::size_t>> bounding_members_;
};

using EnsemblePointer = std::shared_ptr<const Ensemble>;

}  // namespace freeboard::inline floods
