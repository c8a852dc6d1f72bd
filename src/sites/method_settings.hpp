// Runs the reliability methods that a site asks for.
#pragma once

#include <string>
#include <vector>

#include "math/reliability/random_inputs.hpp"
#include "sites/analysis.hpp"

namespace freeboard::inline sites {

/// The columns of every table that compares methods.
namespace by_method {
inline constexpr Text method{"method", "reliability method"};
inline constexpr Number probability{"probability", Quantity::number, "probability of failure"};
inline constexpr Number probability_se{"probability_se", Quantity::number,
                                       "standard error of a sampled probability"};
inline constexpr Number beta{"beta", Quantity::number, "reliability index"};
}  // namespace by_method

struct MethodSettings {
    std::vector<std::string> methods;
    Sampling sampling;
    RandomStream stream{0};

    /// Runs one method, and passes its warning on.
    ReliabilityResult assess(const Model& model, const std::string& method, Results& results) const;
};

}  // namespace freeboard::inline sites
