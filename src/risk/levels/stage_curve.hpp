// A reservoir's stage-frequency curve, with the error of each level.
#pragma once

#include <optional>
#include <vector>

#include "risk/levels/stage_response.hpp"

namespace freeboard::inline risk {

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
std::vector<Stage> stage_curve(const LevelChances& chances);

/// If it must be precise, there is none when its errors make a larger sample worth routing.
std::optional<std::vector<Stage>> stage_curve(const StageResponse& response, const FloodLadder& ladder,
                                              bool must_be_precise);

}  // namespace freeboard::inline risk
