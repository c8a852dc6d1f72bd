// A reservoir's stage-frequency curve, with the error of each level.
#pragma once

#include <vector>

#include "risk/stage_response.hpp"

namespace freeboard {

/// The still-water level that is passed with a yearly probability. It is missing if it is far above the
/// crest.
struct Stage {
    double aep = 0;
    /// At the fitted flood curve.
    double level = missing;
    double standard_error = missing;
    /// Over the flood curve's uncertainty.
    Spread spread = {};
};

/// From a probability of 0.5 to one of 1e-8.
std::vector<Stage> stage_curve(const StageResponse& response, const FloodLadder& ladder);

/// Whether the errors are small enough that a larger sample is not worth routing.
bool is_precise(const std::vector<Stage>& curve);

}  // namespace freeboard
