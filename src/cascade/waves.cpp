#include "cascade/waves.hpp"

#include <algorithm>

#include "hydraulics/river_kernel.hpp"

namespace freeboard {

namespace {

constexpr float arrival_share = 0.05F;
/// In m3/s.
constexpr float least_wave = 0.01F;
/// The hydrographs are searched a stretch at a time, so that only a few steps need be looked at singly.
constexpr std::size_t stretch = 32;

std::vector<HighestFlows> highest_by_stretch(const FlowSeries& flows) {
    std::vector<HighestFlows> found;
    for (std::size_t first = 0; first < flows.steps(); first += stretch) {
        found.push_back(highest_flows(flows, first, std::min(first + stretch, flows.steps())));
    }
    return found;
}

Wave wave_of(const FlowSeries& flows, const std::vector<HighestFlows>& stretches, std::size_t flood) {
    Wave wave;
    float most_added = 0;
    for (std::size_t i = 0; i < stretches.size(); ++i) {
        if (stretches[i].flow[flood] > wave.peak) {
            wave.peak = stretches[i].flow[flood];
            wave.top = i * stretch;
        }
        wave.peak_without_failure = std::max<double>(wave.peak_without_failure, stretches[i].flow[flood + 1]);
        most_added = std::max(most_added, stretches[i].added[flood]);
    }
    while (wave.peak > 0 && flows.row(wave.top)[flood] < wave.peak) {
        ++wave.top;
    }
    wave.peak = std::max(flows.peak_near(wave.top, flood), 0.0);
    if (most_added < least_wave) {
        return wave;
    }
    const float mark = arrival_share * most_added;
    const auto passes = [&](const HighestFlows& each) { return each.added[flood] >= mark; };
    const auto added = [&](std::size_t step) { return flows.row(step)[flood] - flows.row(step)[flood + 1]; };
    std::size_t first =
        stretch * static_cast<std::size_t>(std::ranges::find_if(stretches, passes) - stretches.begin());
    while (added(first) < mark) {
        ++first;
    }
    const double before = first > 0 ? added(first - 1) : 0;
    // A step's mean stands at its middle.
    wave.arrival =
        std::max(static_cast<double>(first) - 0.5 + (mark - before) / (added(first) - before), 0.0) *
        flows.step();
    wave.end =
        std::min(stretch * static_cast<std::size_t>(
                               stretches.rend() - std::find_if(stretches.rbegin(), stretches.rend(), passes)),
                 flows.steps());
    return wave;
}

}  // namespace

std::vector<Wave> waves_in(const FlowSeries& flows) {
    const std::vector<HighestFlows> stretches = highest_by_stretch(flows);
    std::vector<Wave> waves;
    for (std::size_t flood = 0; flood + 1 < flows.floods(); flood += 2) {
        waves.push_back(wave_of(flows, stretches, flood));
    }
    return waves;
}

}  // namespace freeboard
