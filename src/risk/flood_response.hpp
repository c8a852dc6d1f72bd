// A dam's peak level against the size of its flood, with all else held fixed. More floods are routed wherever
// the line bends, so that the peak just before gates open, say, is not cut off.
#pragma once

#include <vector>

#include "dam/dam_model.hpp"

namespace freeboard {

/// One routed flood.
struct ResponsePoint {
    /// The flood's normal score.
    double score = 0;
    double level = 0;
    double wind_rise = 0;
    /// Whether the level was still rising when the routing ended.
    bool is_unfinished = false;
};

struct FloodResponse {
    /// By rising score. Straight lines between them are within response_tolerance of the true level, or else
    /// as close as a change of a percent or two in the flood's probability.
    std::vector<ResponsePoint> points;
    double crest_level = 0;
};

/// In metres.
inline constexpr double response_tolerance = 0.003;

/// A response for each of `others`, which are normal points of the inputs after the flood. The floods of
/// `corner_scores` are always routed. A level above `ceiling` is only known to be above it.
std::vector<FloodResponse> route_responses(const DamModel& model, const Points& others,
                                           const std::vector<double>& corner_scores, double ceiling);

}  // namespace freeboard
