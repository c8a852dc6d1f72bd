// Lets a yearly probability be found once, and then weighed under every plausible flood curve.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "floods/frequency/frequency_curve.hpp"
#include "floods/frequency/sample_statistics.hpp"

namespace freeboard::inline floods {

/// Rungs of flow, an eighth of a standard deviation apart. A yearly probability is held as a weight on each
/// rung, to be multiplied by the chance of passing that rung; so one routing serves every flood curve.
class FloodLadder {
public:
    using Weights = std::vector<double>;

    static constexpr double lowest_score = -4;
    static constexpr double highest_score = 12;
    static constexpr double spacing = 0.125;
    /// Besides the rungs that the scores give, the first stands for "every year". The last is no flow: it
    /// corrects the fitted probability alone, for what lies between rungs.
    static constexpr std::size_t size = 131;

    explicit FloodLadder(const FrequencyCurve& curve);

    /// The flood as the router sees it. It follows the fitted curve, but far out it rises faster if other
    /// plausible curves do, as they pass the fitted one's upper limit.
    const Distribution& scale() const { return scale_; }

    /// The fitted curve's chance of a flood above this score on the scale.
    double chance_above(double score) const;
    /// The floods above a score, with their `chance_above`.
    struct FloodsAbove {
        double score;
        double chance;
    };
    /// Adds `weight` times that event, keeping its fitted chance exactly.
    void add_floods_above(const FloodsAbove& floods, double weight, Weights& weights) const;
    /// The same to within a percent or so, as a standard normal flood would need, and far sooner.
    static void add_roughly(double score, double weight, Weights& weights) {
        auto [rung, share] = place_of(score);
        // The chance falls off exponentially between rungs, at about this rate.
        share += share * (1 - share) * spacing * std::max(score, 0.0) / 2;
        weights[rung] += weight * (1 - share);
        weights[rung + 1] += weight * share;
    }

    /// The highest rung that a flood passes.
    std::size_t rung_below(double flood) const;

    const Distribution& fitted_curve() const { return fitted_; }
    double fitted(const Weights& weights) const;
    /// The probability under any other curve.
    double under(const Distribution& curve, const Weights& weights) const;
    /// Over the curve's uncertainty; missing if it has none.
    Spread spread(const Weights& weights) const;
    /// One figure of that spread, which costs less than all three.
    double figure_of_spread(const Weights& weights, SpreadFigure figure) const;
    /// The probability under each member of the curve's ensemble.
    std::vector<double> by_member(const Weights& weights) const;

    const Ensemble& ensemble() const { return *ensemble_; }
    /// As chance_above, under one member.
    double member_chance_above(std::size_t member, double score) const;

private:
    /// The rung at or below a score, and how far past it the score lies.
    static std::pair<std::size_t, double> place_of(double score) {
        const double place = (score - lowest_score) / spacing;
        const int rung = static_cast<int>(std::min(std::max(place, 0.0), size - 4.0));
        return {1 + static_cast<std::size_t>(rung), std::min(std::max(place - rung, 0.0), 1.0)};
    }

    /// As by_member, but with rounding held between 0 and 1.
    std::vector<double> chances_by_member(const Weights& weights) const;
    /// Each member's chance of passing a rung.
    const std::vector<double>& chances_at(std::size_t rung) const;
    void find_all_member_chances() const;
    /// The mean of those.
    double expected_at(std::size_t rung) const;

    Distribution fitted_;
    EnsemblePointer ensemble_;
    Distribution scale_;
    std::vector<double> flows_;
    std::vector<double> chances_;
    /// By rung and then by member. A rung is empty until it is needed, so a ladder serves one thread only.
    mutable std::vector<std::vector<double>> member_chances_;
    mutable std::vector<double> expected_chances_ = std::vector<double>(size, missing);
};

/// A ladder's `chance_above`, tabulated for callers that ask for it a great many times.
class ChanceAbove {
public:
    /// In the flood's normal score.
    static constexpr double step = 1.0 / 32;

    explicit ChanceAbove(const FloodLadder& ladder) {
        for (int i = 0; FloodLadder::lowest_score + i * step <= FloodLadder::highest_score; ++i) {
            chances_.push_back(ladder.chance_above(FloodLadder::lowest_score + i * step));
        }
    }

    /// From the chance at each step.
    explicit ChanceAbove(std::vector<double> chances) : chances_(std::move(chances)) {}

    double operator()(double score) const {
        if (score < FloodLadder::lowest_score || score >= FloodLadder::highest_score) {
            return score < FloodLadder::lowest_score ? 1 : 0;
        }
        const double place = (score - FloodLadder::lowest_score) / step;
        const int below = static_cast<int>(place);
        return chances_[below] + (place - below) * (chances_[below + 1] - chances_[below]);
    }

private:
    std::vector<double> chances_;
};

}  // namespace freeboard::inline floods
