#pragma once

#include <string>
#include <vector>

#include "frequency/record_analysis.hpp"

namespace freeboard {

struct EstimatorChoice {
    std::vector<Estimator> estimators;
    /// Why there is only one, if the user did not say so.
    std::string reason;
};

/// Throws InputError for options that conflict.
EstimatorChoice choose_estimators(const Record& record, const FitOptions& options);

struct Candidate {
    FitResult result;
    FittedCurve::Origin origin;
};

/// Fills in the objections, sorts the best first, and says why it is the best.
std::string rank_candidates(std::vector<Candidate>& candidates, const std::string& skew_screen);

}  // namespace freeboard
