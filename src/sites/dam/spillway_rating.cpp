#include "sites/dam/spillway_rating.hpp"

#include <algorithm>
#include <vector>

namespace freeboard::inline sites {

Curve spillway_rating(const Dam& dam, const std::vector<std::size_t>& failed_gates) {
    constexpr int steps = 1000;
    const Reservoir& reservoir = *dam.reservoir;
    const double bed = dam.bed_level.from_normal(0);
    const double height = dam.crest_level.from_normal(0) - bed;
    std::vector<Weir> weirs = dam.mean_weirs();
    for (std::size_t i = 0; i < failed_gates.size(); ++i) {
        weirs[i].conveyance *=
            1 - static_cast<double>(failed_gates[i]) / static_cast<double>(dam.spillways[i].gates.count);
    }
    std::vector<double> levels;
    for (int step = 0; step <= steps; ++step) {
        levels.push_back(bed + 1.5 * height * step / steps);
    }
    std::ranges::transform(weirs, std::back_inserter(levels), &Weir::crest_level);
    std::ranges::sort(levels);
    levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
    std::vector<double> flows;
    for (const double level : levels) {
        double flow = std::max(
            reservoir.segments()[reservoir.segment_at_level(level)].outflow(reservoir.storage_at(level)),
            0.0);
        for (std::size_t i = 0; i < weirs.size(); ++i) {
            flow += dam.spillways[i].is_crest ? 0 : weirs[i].flow(level, infinity);
        }
        flows.push_back(flows.empty() ? flow : std::max(flow, flows.back()));
    }
    return {levels, flows};
}

}  // namespace freeboard::inline sites
