// Finds the storm that just overtops each dam of a river, while every dam holds.
#pragma once

#include <vector>

#include "risk/routing/network_model.hpp"
#include "risk/routing/time_steps.hpp"

namespace freeboard::inline risk {

/// By place: the normal score of the smallest storm that passes its crest by a few millimetres, or missing.
/// Every other input is at its median.
std::vector<double> overtopping_storms(const NetworkModel& model, const TimeScales& scales);

}  // namespace freeboard::inline risk
