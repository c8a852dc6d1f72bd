#pragma once

#include <vector>

#include "floods/frequency/record.hpp"

namespace freeboard::inline floods {

enum class LowOutlierTest { none, grubbs_beck, mgbt, fixed };

/// The gauged peaks that Bulletin 17C tests: the exact ones, and those known to be no larger than any of
/// them.
std::vector<double> peaks_to_test(const Record& record);

/// Bulletin 17B's high and low tests, with the low threshold replaced as `test` says.
OutlierReport find_outliers(std::vector<double> peaks, LowOutlierTest test, double fixed_threshold = 0);

}  // namespace freeboard::inline floods
