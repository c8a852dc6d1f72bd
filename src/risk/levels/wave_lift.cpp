#include "risk/levels/wave_lift.hpp"

#include <algorithm>
#include <cmath>

#include "math/stats/normal.hpp"

namespace freeboard::inline risk {

namespace {

double deviate_of(double chance) {
    return -normal_quantile(std::min(chance, 1 - 1e-16));
}

}  // namespace

WaveLift waves_from(const HeightChances& still, const HeightChances& reach, double least_lift,
                    double most_lift) {
    std::vector<double> deviates(still.chances.size());
    std::ranges::transform(still.chances, deviates.begin(), deviate_of);
    std::vector<double> levels;
    std::vector<double> reaches;
    std::vector<double> middles;
    std::vector<double> lifts;
    for (std::size_t m = 0; m + 1 < reach.heights.size(); ++m) {
        const double deviate = deviate_of(reach.chances[m]);
        const std::size_t i = segment_of(deviates, deviate);
        const double level = std::lerp(still.heights[i], still.heights[i + 1],
                                       (deviate - deviates[i]) / (deviates[i + 1] - deviates[i]));
        const bool is_inside = deviate >= deviates.front() && deviate < deviates.back();
        if (is_inside && (levels.empty() || level > levels.back())) {
            levels.push_back(level);
            reaches.push_back(reach.heights[m]);
        }
        if (const double chance = reach.chances[m] - reach.chances[m + 1]; chance > 1e-6 * reach.chances[m]) {
            middles.push_back((reach.heights[m] + reach.heights[m + 1]) / 2);
            lifts.push_back(
                std::clamp((reach.lifts[m] - reach.lifts[m + 1]) / chance, least_lift, most_lift));
        }
    }
    // Past the last pair, the waves stay as they are. The same serves a level that never varies.
    if (levels.empty() || middles.empty()) {
        return {Curve({0, 1}, {most_lift, most_lift + 1}), Curve({0, 1}, {most_lift, most_lift})};
    }
    levels.insert(levels.begin(), levels.front() - 1);
    reaches.insert(reaches.begin(), reaches.front() - 1);
    levels.push_back(levels.back() + 1);
    reaches.push_back(reaches.back() + 1);
    middles.push_back(middles.back() + 1);
    lifts.push_back(lifts.back());
    return {Curve(levels, reaches), Curve(middles, lifts, Beyond::flat)};
}

}  // namespace freeboard::inline risk
