// Pairs each still level with the height that water and waves together pass as often.
#pragma once

#include <vector>

#include "sites/failure/load_curve.hpp"

namespace freeboard::inline risk {

/// How often each of some rising heights is passed: by the still level, or by the level with its waves.
struct HeightChances {
    std::vector<double> heights = {};
    std::vector<double> chances = {};
    /// The chances, with each year counted by how much its waves lift it.
    std::vector<double> lifts = {};
};

/// No year's lift is outside the two that are given.
WaveLift waves_from(const HeightChances& still, const HeightChances& reach, double least_lift,
                    double most_lift);

}  // namespace freeboard::inline risk
