// Log-Pearson III as the US guidelines fit it.
#pragma once

#include "floods/frequency/estimators.hpp"

namespace freeboard::inline floods {

/// Bulletin 17B: historic weighting, the conditional probability adjustment, weighted skew.
Fit fit_bulletin17b(const Sample& sample);

/// Bulletin 17C's expected moments algorithm.
Fit fit_expected_moments(const Sample& sample);

/// Bulletin 17B's mean square error of a station's skew.
double station_skew_mse(double skew, double years);

/// Bulletin 17B's mean of a station's skew and any regional one, weighted inversely to their errors.
double weighted_skew(double station_skew, double years, const std::optional<RegionalSkew>& regional);

/// The Bulletins work with the moments of log10, and a fit holds those of the natural logarithm.
Fit fit_of_log10_moments(const Moments& moments, NamedNumbers details);
Moments log10_moments_of(const Fit& fit);

/// Adds the moments of one stage of a fit to its details.
void describe(NamedNumbers& details, const std::string& stage, const Moments& moments);

}  // namespace freeboard::inline floods
