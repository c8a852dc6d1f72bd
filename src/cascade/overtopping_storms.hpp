// Finds the storm that just overtops each dam of a river, while every dam holds.
#pragma once

#include <vector>

#include "river/network_model.hpp"
#include "river/time_steps.hpp"

namespace freeboard {

/// By place: the normal score of the smallest storm that passes its crest by a few millimetres, or missing.
/// Every other input is at its median.
std::vector<double> overtopping_storms(const NetworkModel& model, const TimeScales& scales);

}  // namespace freeboard
