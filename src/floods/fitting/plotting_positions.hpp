#pragma once

#include "floods/frequency/record.hpp"

namespace freeboard::inline floods {

/// Sets each peak's return period by Hirsch and Stedinger's positions, which are Weibull's where no year is
/// censored. It stays missing for an excluded peak, and for a historic one that no threshold covers.
void set_plotting_positions(Record& record);

/// "gauged", "interval", "historic", "extended", "low outlier" or "excluded".
std::string peak_kind(const Peak& peak, const OutlierReport& outliers);

}  // namespace freeboard::inline floods
