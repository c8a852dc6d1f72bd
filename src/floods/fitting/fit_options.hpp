#pragma once

#include <optional>
#include <string>

#include "floods/fitting/outliers.hpp"
#include "floods/frequency/estimators.hpp"

namespace freeboard::inline floods {

/// In the record's units. What is absent is chosen from the record.
struct FitOptions {
    /// A family, "auto", "all" or "averaged".
    std::string distribution = "auto";
    std::optional<FitMethod> method;
    std::optional<LowOutlierTest> low_outliers;
    double low_threshold = 0;
    std::optional<RegionalSkew> regional_skew;
    std::optional<Priors> priors;
    std::optional<double> pmf;
    std::optional<std::size_t> bootstrap_count;
    std::optional<std::size_t> draw_count;
    double confidence = 0.9;
    RandomStream stream{1};
    /// The size in SI of the record's unit. Curves give SI, and the report does not.
    double unit = 1;
};

}  // namespace freeboard::inline floods
