// Fits the floods over a threshold. They come as a Poisson process, with generalised Pareto excesses. The
// yearly maximum is then a GEV, and that is the form in which the curve is fitted and used.
#pragma once

#include "floods/fitting/candidate.hpp"

namespace freeboard::inline floods {

/// Fills in the report but for its fits. Throws InputError.
Candidate fit_over_threshold(Record& record, const FitOptions& options, FrequencyReport& report);

/// The flood that is passed once in this many years on average. It is a little above the one that the yearly
/// maximum passes as often, because a year can have two.
double value_by_recurrence(const FittedCurve::Origin& origin, double years);

}  // namespace freeboard::inline floods
