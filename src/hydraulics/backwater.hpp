#pragma once

#include <vector>

#include "hydraulics/cross_section.hpp"

namespace freeboard::inline hydraulics {

struct ReachState {
    /// From downstream to upstream.
    std::vector<SectionState> sections;
    /// Rising upstream.
    std::vector<double> distances;
    /// The shares of a gain and of a drop in velocity head that eddies take.
    double contraction = 0;
    double expansion = 0;
};

struct ProfilePoint {
    double level = 0;
    /// No subcritical level exists here or on the way from the last section, and the critical one stands in.
    bool supercritical = false;
};

/// The subcritical water surface by the standard step method. Between surveyed sections it steps through
/// blends of them, as finely as a fifth of a millimetre needs.
std::vector<ProfilePoint> backwater_profile(const ReachState& reach, double flow, double downstream_level);

}  // namespace freeboard::inline hydraulics
