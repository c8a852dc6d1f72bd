#pragma once

#include <string>
#include <vector>

#include "analysis/analysis.hpp"
#include "reliability/random_inputs.hpp"

namespace freeboard {

inline constexpr ColumnSpec method_column{"method", Quantity::number, "reliability method"};
inline constexpr ColumnSpec probability_column{"probability", Quantity::number, "probability of failure"};
inline constexpr ColumnSpec error_column{"probability_se", Quantity::number,
                                         "standard error of a sampled probability"};
inline constexpr ColumnSpec beta_column{"beta", Quantity::number, "reliability index"};

struct MethodSettings {
    std::vector<std::string> methods;
    Sampling sampling;
    RandomStream stream{0};

    /// Runs one method, and passes its warning on.
    ReliabilityResult assess(const Model& model, const std::string& method, Results& results) const;
};

}  // namespace freeboard
