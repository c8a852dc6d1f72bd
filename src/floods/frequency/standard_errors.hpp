#pragma once

#include "floods/frequency/estimators.hpp"

namespace freeboard::inline floods {

/// Whether the large-sample formula is known to serve: a complete record, and either a smooth likelihood or
/// the moments of a family whose sixth moment is tame.
bool has_standard_error_formula(const Estimator& estimator, const Fit& fit, const Sample& sample);

/// Of the quantile with this chance of being exceeded, by the delta method.
double formula_standard_error(const Estimator& estimator, const Fit& fit, std::size_t years,
                              double exceedance);

/// Bulletin 17B's frequency factor, its 5% and 95% limits, which take the skew as known, and its expected
/// probability.
NamedNumbers bulletin17b_figures(const Fit& fit, std::size_t years, double exceedance);

}  // namespace freeboard::inline floods
