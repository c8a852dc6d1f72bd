#include "risk/cascade/waves.hpp"

#include <algorithm>

namespace freeboard::inline risk {

namespace {

constexpr float arrival_share = 0.05F;
/// In m3/s.
constexpr float least_wave = 0.01F;
/// The hydrographs are searched a stretch at a time, so that only a few steps need be looked at singly.
constexpr std::size_t stretch = 32;

}  // namespace

BreachWaves::BreachWaves(const FlowSeries& flows) : flows_(flows) {
    for (std::size_t first = 0; first < flows.steps(); first += stretch) {
        stretches_.push_back(highest_flows(flows, first, std::min(first + stretch, flows.steps())));
    }
}

Wave BreachWaves::of_pair(std::size_t pair) const {
    const std::size_t flood = 2 * pair;
    Wave wave;
    float most_added = 0;
    for (std::size_t i = 0; i < stretches_.size(); ++i) {
        if (stretches_[i].flow[flood] > wave.peak) {
            wave.peak = stretches_[i].flow[flood];
            wave.top = i * stretch;
        }
        wave.peak_without_failure =
            std::max<double>(wave.peak_without_failure, stretches_[i].flow[flood + 1]);
        most_added = std::max(most_added, stretches_[i].added[flood]);
    }
    while (wave.peak > 0 && flows_.row(wave.top)[flood] < wave.peak) {
        ++wave.top;
    }
    wave.peak = std::max(flows_.peak_near(wave.top, flood), 0.0);
    if (most_added < least_wave) {
        return wave;
    }
    const float mark = arrival_share * most_added;
    const auto passes = [&](const HighestFlows& each) { return each.added[flood] >= mark; };
    const auto added = [&](std::size_t step) {
        return flows_.row(step)[flood] - flows_.row(step)[flood + 1];
    };
    std::size_t first =
        stretch * static_cast<std::size_t>(std::ranges::find_if(stretches_, passes) - stretches_.begin());
    while (added(first) < mark) {
        ++first;
    }
    const double before = first > 0 ? added(first - 1) : 0;
    // A step's mean stands at its middle.
    wave.arrival =
        std::max(static_cast<double>(first) - 0.5 + (mark - before) / (added(first) - before), 0.0) *
        flows_.step();
    wave.end = std::min(
        stretch * static_cast<std::size_t>(stretches_.rend() -
                                           std::find_if(stretches_.rbegin(), stretches_.rend(), passes)),
        flows_.steps());
    return wave;
}

}  // namespace freeboard::inline risk
