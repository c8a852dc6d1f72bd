// A dam's peak level against the size of its flood, with all else held fixed. More floods are routed wherever
// the line bends, so that the peak just before gates open, say, is not cut off.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "sites/dam/dam_model.hpp"

namespace freeboard::inline risk {

/// One routed flood.
struct ResponsePoint {
    /// The flood's normal score.
    double score = 0;
    double level = 0;
    double wind_rise = 0;
    /// It changes along a response if it is correlated with the flood.
    double crest_level = 0;
    /// Whether the level was still rising when the routing ended.
    bool is_unfinished = false;
};

struct FloodResponse {
    /// By rising score. Straight lines between them are within response_tolerance of the true level, or else
    /// as close as a change of a percent or two in the flood's probability.
    std::vector<ResponsePoint> points;
};

/// The groups of a sample are independent, so their spread gives its error.
inline constexpr std::size_t response_group_count = 16;

/// A weighted sample of responses.
struct ResponseSample {
    /// One if nothing but the flood is random; otherwise one group after another.
    std::vector<FloodResponse> responses;
    /// They sum to the chance of the state that was sampled.
    std::vector<double> weights;
    /// With a single random input besides the flood, the responses in the rising order of that input, each
    /// from a stratum of its own. The spread of the groups then overstates the error. Otherwise empty.
    std::vector<std::size_t> strata = {};
};

/// Up to 400 rising levels below `ceiling`, closest where the given ones are.
std::vector<double> level_grid(std::vector<double> levels, double ceiling);

/// Calls `use(m, score, sign)` wherever a response's `height` passes the rising `levels[m]`: with a sign of 1
/// upward, and -1 downward. The score is minus infinity for a level that every flood passes.
template <class Height, class Use>
void for_each_crossing(const FloodResponse& response, const Height& height, const std::vector<double>& levels,
                       const Use& use) {
    // The first level that the response has not passed.
    std::size_t m = 0;
    for (const double first = height(response.points.front()); m < levels.size() && levels[m] < first; ++m) {
        use(m, -infinity, 1.0);
    }
    for (std::size_t k = 1; k < response.points.size(); ++k) {
        const ResponsePoint& from = response.points[k - 1];
        const ResponsePoint& to = response.points[k];
        const double start = height(from);
        const double end = height(to);
        const double slope = (to.score - from.score) / (end - start);
        for (; m < levels.size() && levels[m] < end; ++m) {
            use(m, from.score + slope * (levels[m] - start), 1.0);
        }
        for (; m > 0 && levels[m - 1] >= end; --m) {
            use(m - 1, from.score + slope * (levels[m - 1] - start), -1.0);
        }
    }
}

/// In metres.
inline constexpr double response_tolerance = 0.003;

/// A response for each of `others`, which are normal points of the inputs after the flood. The floods of
/// `corner_scores` are always routed. A level above `ceiling` is only known to be above it.
std::vector<FloodResponse> route_responses(const DamModel& model, const Points& others,
                                           const std::vector<double>& corner_scores, double ceiling);

}  // namespace freeboard::inline risk
