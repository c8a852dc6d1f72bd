// A pool on a river takes long steps through smooth flows, and short ones past the corners of its outflow. A
// level can turn or drift while no flow bends.
#include <algorithm>
#include <cmath>

#include "hydraulics/hydrograph.hpp"
#include "hydraulics/kernels/river_kernel.hpp"
#include "math/stats/random_stream.hpp"
#include "support/checks.hpp"

using namespace freeboard;

namespace {

constexpr double hour = 3600;

/// In seconds. A step takes in one row at least.
struct Steps {
    double row_length;
    double longest = infinity;
};

/// One flood with this peak, from a level of 1 m.
DamPassage passage_of(const Reservoir& reservoir, const Hydrograph& shape, double peak, const Steps& steps,
                      const std::vector<double>& failure_level = {}) {
    const auto [row_length, longest_step] = steps;
    const auto row_count = static_cast<std::size_t>(75 * hour / row_length);
    FlowSeries flows(1, row_count, row_length);
    for (std::size_t row = 0; row < row_count; ++row) {
        const double from = static_cast<double>(row) * row_length;
        const double volume = shape.volume_after(from) - shape.volume_after(from + row_length);
        *flows.row(row) = static_cast<float>(peak / shape.highest_after(0) * volume / row_length);
    }
    const std::vector start{1.0};
    const std::vector crest{60.0};
    const std::vector breaches(failure_level.size(), BreachShape{});
    return route_through_dam(reservoir, {{{}, start, {}}, crest, longest_step, failure_level, breaches},
                             flows);
}

Hydrograph triangle() {
    return Hydrograph::tabulated({0, 12 * hour, 36 * hour}, {0, 1, 0});
}

}  // namespace

TEST_CASE("a pool with a steady release peaks when it has stored the top of a triangular flood") {
    constexpr double area = 1e5;
    constexpr double release = 150;
    // The release starts within a centimetre, so the pool waits there until the flood passes it.
    const Reservoir reservoir({0, 1, 1.01, 100}, {0, area, 1.01 * area, 100 * area},
                              {0, 0, release, release});
    // A long step that ends just past the release's corner is the hard case, and few floods give one.
    for (int tenths = 2000; tenths <= 3000; ++tenths) {
        const double peak = tenths / 10.0;
        CAPTURE(peak);
        const double stored = 36 * hour * std::pow(peak - release, 2) / (2 * peak);
        const double level = 1.01 + stored / area;
        // Rows of this length place the start of the release, and the turn, to 3 mm between them.
        const Steps steps{hour / 8};
        CHECK_THAT(passage_of(reservoir, triangle(), peak, steps).peak_levels[0], within(level, 0.005));
        CHECK(passage_of(reservoir, triangle(), peak, steps, {level - 0.01}).breach_starts[0] < infinity);
    }
}

TEST_CASE("a release that opens at once on a rising flood starts when the pool reaches it") {
    constexpr double area = 5e5;
    constexpr double release = 150;
    constexpr double sill = 6;
    const Reservoir reservoir({0, sill, sill + 0.001, 100},
                              {0, sill * area, (sill + 0.001) * area, 100 * area}, {0, 0, release, release});
    for (int peak = 400; peak <= 500; ++peak) {
        CAPTURE(peak);
        // The flood has passed the release by the time that it fills the pool to the sill.
        const double rate = peak / (12 * hour);
        const double reached = std::sqrt(2 * (sill - 1) * area / rate);
        REQUIRE(rate * reached > release);
        const double above_release = 36 * hour * std::pow(peak - release, 2) / (2 * peak);
        const double stored = above_release - std::pow(rate * reached - release, 2) / (2 * rate);
        // A whole row's release is 0.135 m of the pool.
        CHECK_THAT(passage_of(reservoir, triangle(), peak, {hour / 8}).peak_levels[0],
                   within(sill + stored / area, 0.008));
    }
}

TEST_CASE("long steps keep the peak of a narrow pool whose outflow hardly rises") {
    const RandomStream stream(11);
    std::uint64_t position = 0;
    const auto between = [&](double low, double high) {
        return std::lerp(low, high, stream.uniform(position++));
    };
    int differing = 0;
    for (int trial = 0; trial < 400; ++trial) {
        const double area = std::pow(10, between(4.5, 6.5));
        const double release = between(20, 150);
        const double exponent = between(0, 0.6);
        const std::vector<double> levels{0, between(0.05, 1), 5, 10, 15, 20, 30, 60};
        std::vector<double> storages;
        std::vector<double> outflows;
        for (const double level : levels) {
            storages.push_back(area * level * (1 + level / 30));
            outflows.push_back(level > 0 ? release * std::pow(level, exponent) : 0);
        }
        const Reservoir reservoir(levels, storages, outflows);
        const Hydrograph shape = trial % 2 == 0 ? triangle() : Hydrograph::gamma(12 * hour, 4);
        const double peak = release * between(1.1, 5);
        const double by_rows = passage_of(reservoir, shape, peak, {hour / 4, hour / 4}).peak_levels[0];
        const double by_long_steps = passage_of(reservoir, shape, peak, {hour / 4}).peak_levels[0];
        CAPTURE(trial, by_rows);
        CHECK_THAT(by_long_steps, within(by_rows, 0.005));
        differing += by_long_steps != by_rows ? 1 : 0;
    }
    CHECK(differing > 200);
}

TEST_CASE("a pool on a river releases all that it holds, and no more") {
    constexpr double area = 1e4;
    for (int release = 1; release <= 200; ++release) {
        CAPTURE(release);
        const double flow = release;
        const Reservoir reservoir({0, 10}, {0, 10 * area}, {flow, flow});
        FlowSeries flows(1, 24, hour);
        const std::vector start{5.0};
        const std::vector crest{10.0};
        const DamPassage passage = route_through_dam(reservoir, {{{}, start, {}}, crest, infinity}, flows);
        double released = 0;
        for (std::size_t row = 0; row < flows.steps(); ++row) {
            released += *flows.row(row) * hour;
            CHECK(released <= 5 * area * (1 + 1e-5));
        }
        CHECK_THAT(released, within_share(5 * area, 1e-3));
        CHECK_THAT(-passage.stored[0], within_share(released, 1e-5));
    }
}
