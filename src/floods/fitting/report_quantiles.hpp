#pragma once

#include <vector>

#include "floods/fitting/record_analysis.hpp"

namespace freeboard::inline floods {

/// The report with every fit's quantiles, and if `is_drawn` the curves of the first few. A fit whose
/// uncertainty cannot be found moves to the failures. Throws InputError if all do.
FrequencyReport with_quantiles(const RecordAnalysis& analysis, const std::vector<double>& return_periods,
                               bool is_drawn);

}  // namespace freeboard::inline floods
