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
    /// The standard error that would be left with an endless sample.
    double least_error = 0;
};

/// The yearly chance of passing each of some rising levels.
struct LevelChances {
    std::vector<double> levels = {};
    /// At the fitted flood curve, and the standard errors that sampling leaves in those.
    std::vector<double> fitted = {};
    std::vector<double> errors = {};
    /// Over the flood curve's uncertainty. They are empty if it has none.
    std::vector<double> expected = {};
    std::vector<double> lower = {};
    std::vector<double> upper = {};

    void add_spread(const Spread& spread);
};

/// From a probability of 0.5 to one of 1e-8.
std::vector<Stage> stage_curve(const StageResponse& response, const FloodLadder& ladder);
std::vector<Stage> stage_curve(const LevelChances& chances);

/// Whether the errors are small enough that a larger sample is not worth routing.
bool is_precise(const std::vector<Stage>& curve);

}  // namespace freeboard
