#pragma once

#include <vector>

#include "floods/frequency/ensemble.hpp"
#include "floods/frequency/estimators.hpp"
#include "math/stats/random_stream.hpp"

namespace freeboard::inline floods {

/// Weighted draws from a family's posterior, by importance sampling on scrambled Sobol points. The draws are
/// independent, so there is no burn-in and no chain to stick.
class Posterior {
public:
    /// Throws NumericalError if there is no posterior to draw from.
    Posterior(const FitFamily& family, const Sample& sample, std::size_t draw_count, RandomStream stream);

    const Fit& mode() const { return mode_; }
    /// The scale's mean is taken in its logarithm.
    Member mean() const;

    const std::vector<Member>& draws() const { return draws_; }
    /// They sum to 1.
    const std::vector<double>& weights() const { return weights_; }
    std::vector<WeightedDraw> weighted_draws() const;

    /// Each draw's flood with this yearly chance of being passed.
    std::vector<double> floods(double chance) const;

    /// The number of unweighted draws that would be as precise.
    double effective_draws() const;
    /// The relative standard error that the sampling leaves in the 95% bound of a flood, from the spread of
    /// independent groups of draws.
    double upper_bound_error(double chance) const;

private:
    const FitFamily* family_;
    Fit mode_;
    std::vector<Member> draws_;
    std::vector<double> weights_;
    /// Where each group of draws ends.
    std::vector<std::size_t> group_ends_;
};

}  // namespace freeboard::inline floods
