#pragma once

#include <vector>

#include "freeboard/frequency/report.hpp"

namespace freeboard {

enum class LowOutlierTest { none, grubbs_beck, mgbt, fixed };

/// Bulletin 17B's high and low tests, with the low threshold replaced as `test` says.
OutlierReport find_outliers(std::vector<double> peaks, LowOutlierTest test, double fixed_threshold = 0);

}  // namespace freeboard
