#pragma once

#include "floods/fitting/fit_options.hpp"
#include "floods/frequency/fitted_curve.hpp"

namespace freeboard::inline floods {

/// One fit of a record. The result has no quantiles yet.
struct Candidate {
    FitResult result;
    FittedPointer curve;
};

/// Fits a sample, and gives the curve the kind of uncertainty that goes with its method. `report` has the
/// record's peaks, outliers and thresholds, for the curve to be drawn with. Throws NumericalError.
Candidate fit_candidate(const Estimator& estimator, const Sample& sample, const FitOptions& options,
                        const FrequencyReport& report);

}  // namespace freeboard::inline floods
