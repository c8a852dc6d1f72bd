#pragma once

#include "floods/fitting/fit_options.hpp"

namespace freeboard::inline floods {

/// Fills in the report's test of a trend, and warns of one.
void check_trend(const Record& record, FrequencyReport& report);

/// Warns of what the estimator does with the record's outliers, zeros, intervals and history.
void warn_of_peaks(const Record& record, const Estimator& estimator, FrequencyReport& report);

}  // namespace freeboard::inline floods
