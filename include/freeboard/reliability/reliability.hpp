#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "freeboard/stats/distribution.hpp"

namespace freeboard::inline math {

/// Of two inputs' normal scores. For normal inputs that is their ordinary correlation.
struct Correlation {
    std::string first;
    std::string second;
    double coefficient = 0;
};

struct ReliabilityProblem {
    struct Input {
        std::string name;
        Distribution distribution;
    };

    std::vector<Input> inputs;
    /// Takes the inputs in their order, and fails below zero.
    std::function<double(std::span<const double>)> limit_state;
    std::vector<Correlation> correlations = {};
    std::size_t samples = 10000;
    /// The relative standard error wanted of a sampled probability.
    double target_cv = 0.02;
    std::uint64_t seed = 1;
    /// If given, it replaces `limit_state`. It takes many values of each input, and returns a margin for each
    /// point.
    std::function<std::vector<double>(const std::vector<std::span<const double>>&)> limit_state_of_many = {};
};

/// A number that a method does not give is NaN.
struct ReliabilityResult {
    double probability = 0;
    double probability_se = 0;
    double beta = 0;
    /// From mfosm: each input's share of the margin's variance.
    std::vector<double> variance_shares = {};
    /// Empty unless the result is in doubt.
    std::string warning = {};
};

/// `method` is mfosm, rosenblueth, harr, form, mc, lhs, sobol or rare_event. The same problem always gives
/// the same result. Throws std::invalid_argument for a method that does not apply, or correlations that
/// cannot all hold.
ReliabilityResult assess_reliability(const ReliabilityProblem& problem, std::string_view method);

}  // namespace freeboard::inline math
