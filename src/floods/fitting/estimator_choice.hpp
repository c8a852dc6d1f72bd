// Which families are fitted to a record, and by which method.
#pragma once

#include <string>
#include <vector>

#include "floods/fitting/fit_options.hpp"

namespace freeboard::inline floods {

struct EstimatorChoice {
    std::vector<Estimator> estimators;
    /// Why there is no contest, if the user did not say so. The first estimator that works is then the fit.
    std::string reason;
    /// Families without a ceiling, to be tried if each of the others has one.
    std::vector<Estimator> open_ended = {};
};

/// Throws InputError for options that conflict.
EstimatorChoice choose_estimators(const Record& record, const FitOptions& options);

/// The usual flood families. All have a free shape, so their bounds allow for an unknown tail.
bool is_usual_family(std::string_view family);

}  // namespace freeboard::inline floods
