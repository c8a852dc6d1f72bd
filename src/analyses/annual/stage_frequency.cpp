#include "analyses/annual/stage_frequency.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analyses/annual/tables.hpp"
#include "frequency/sample_statistics.hpp"

namespace freeboard {
namespace {

/// The level at which falling chances pass `aep`; missing if they never do.
double level_at(const std::vector<double>& levels, const std::vector<double>& chances, double aep) {
    const auto i = static_cast<std::size_t>(
        std::ranges::find_if(chances, [=](double chance) { return chance <= aep; }) - chances.begin());
    if (i == 0 || i == chances.size()) {
        return i == 0 && !chances.empty() ? levels[0] : missing;
    }
    const double share = chances[i] > 0
                             ? std::log(chances[i - 1] / aep) / std::log(chances[i - 1] / chances[i])
                             : 1 - aep / chances[i - 1];
    return std::lerp(levels[i - 1], levels[i], share);
}

}  // namespace

void add_stage_frequency(const StageResponse& response, const FloodLadder& ladder, const Reservoir& reservoir,
                         Results& results) {
    const auto levels = response.level_grid();
    std::vector<double> fitted;
    std::vector<double> expected;
    std::vector<double> lower;
    std::vector<double> upper;
    for (const auto& event : response.exceedances(levels)) {
        fitted.push_back(ladder.fitted(event));
        if (const Spread spread = ladder.spread(event); !std::isnan(spread.mean)) {
            expected.push_back(spread.mean);
            lower.push_back(spread.lower);
            upper.push_back(spread.upper);
        }
    }

    bool warned = false;
    for (const double aep : {0.5,  0.2,  0.1,  0.05, 0.02, 0.01, 5e-3, 2e-3, 1e-3, 5e-4,
                             2e-4, 1e-4, 5e-5, 2e-5, 1e-5, 5e-6, 2e-6, 1e-6, 1e-7, 1e-8}) {
        const double level = level_at(levels, fitted, aep);
        results.add(StageRow{.aep = aep,
                             .level = level,
                             .expected_level = level_at(levels, expected, aep),
                             .lower = level_at(levels, lower, aep),
                             .upper = level_at(levels, upper, aep)});
        if (!warned && (level > reservoir.highest_tabulated_level() || std::isnan(level))) {
            results.warn(
                std::isnan(level) ? codes.result_missing : codes.table_extended,
                fmt::format("stage_frequency levels of {:g} a year and rarer are {}", aep,
                            std::isnan(level) ? "too far above the crest to state"
                                              : "above the reservoir table's top and rest on extending it"));
            warned = true;
        }
    }
}

}  // namespace freeboard
