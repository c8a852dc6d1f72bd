#include <algorithm>
#include <cmath>

#include "core/simd_target.hpp"
#include "hydraulics/kernels/simd_router.hpp"
#include "hydraulics/scalar_router.hpp"
#include "math/stats/random_stream.hpp"
#include "support/checks.hpp"

using namespace freeboard;

namespace {

constexpr double hour = 3600;

/// A seeded dam with a ragged table, up to two weirs and perhaps a flood with two peaks.
class RandomDam {
public:
    explicit RandomDam(std::uint64_t seed) : stream_(seed) {}

    double between(double low, double high) { return low + (high - low) * stream_.uniform(position_++); }

    Reservoir reservoir(bool with_outflow) {
        std::vector<double> level{1000};
        std::vector<double> storage{0};
        std::vector<double> outflow{with_outflow ? between(0, 3) : 0};
        const double area = std::pow(10, between(4.5, 7.5));
        while (level.back() < 1030) {
            const double rise = between(0.2, 5);
            level.push_back(level.back() + rise);
            storage.push_back(storage.back() + rise * area * between(0.5, 1.5));
            outflow.push_back(outflow.back() + (with_outflow ? rise * std::pow(10, between(-1, 2.3)) : 0));
        }
        return {level, storage, outflow};
    }

    Hydrograph hydrograph(bool two_peaks) {
        if (!two_peaks) {
            return Hydrograph::gamma(between(2, 12) * hour, between(1, 6));
        }
        return Hydrograph::tabulated({0, 3 * hour, 7.3 * hour, 30 * hour, 36 * hour, 45 * hour},
                                     {0.1, 1, 0.02, 0.02, between(0.3, 1.2), 0.2});
    }

private:
    RandomStream stream_;
    std::uint64_t position_ = 0;
};

}  // namespace

TEST_CASE("a linear reservoir follows its closed form") {
    // Outflow is storage over k, so a steady inflow I fills it to I·k·(1 - exp(-t/k)).
    const double k = GENERATE(60.0, 1200.0, 36000.0);
    const Reservoir reservoir({0, 10}, {0, 100 * k}, {0, 100});
    const Schedule schedule(Hydrograph::tabulated({0, 10 * hour}, {50, 50}), {RoutingMethod::rk4, hour, {}});
    std::vector<RoutedPoint> series;
    const RoutedFlood flood = route_flood(reservoir, {}, schedule, 1, 0, &series);
    REQUIRE(series.size() == 11);
    for (const auto& point : series) {
        CHECK_THAT(point.level, within(5 * -std::expm1(-point.time / k), 3e-4));
    }
    CHECK_THAT(flood.continuity_error, within(0, 1e-12));
}

TEST_CASE("a prism drains over a weir as its closed form says") {
    // dh/dt = -c·h^1.5 / A gives h = (h0^-0.5 + c·t / 2A)^-2.
    const Reservoir reservoir({0, 20}, {0, 2e7});
    const std::vector<Weir> weirs{{10, 60}};
    for (const auto method : {RoutingMethod::rk4, RoutingMethod::puls}) {
        const Schedule schedule(Hydrograph::tabulated({0, 10 * hour}, {0, 0}), {method, 120, {}});
        std::vector<RoutedPoint> series;
        CHECK(route_flood(reservoir, weirs, schedule, 1, 14, &series).peak_level == 14);
        CHECK_THAT(series.back().level, within(10 + std::pow(0.5 + 60 * 10 * hour / 2e6, -2), 1e-4));
    }
}

TEST_CASE("RK4 takes in a flood shorter than its step, and Puls reports missing it") {
    const Reservoir reservoir({0, 10}, {0, 1e7});
    const auto spike = Hydrograph::tabulated({0, 600, 1200, 4 * hour}, {0, 1000, 0, 0});
    CHECK_THAT(route_flood(reservoir, {}, Schedule(spike, {RoutingMethod::rk4, hour, {}}), 1, 1).peak_level,
               within(1.6, 1e-9));
    CHECK(
        route_flood(reservoir, {}, Schedule(spike, {RoutingMethod::puls, hour, {}}), 1, 1).continuity_error ==
        1);
}

TEST_CASE("a reservoir drains to its bed and no further") {
    const Reservoir reservoir({0, 10}, {0, 1e6}, {20, 20});
    const auto method = GENERATE(RoutingMethod::rk4, RoutingMethod::puls);
    std::vector<RoutedPoint> series;
    const RoutedFlood flood = route_flood(
        reservoir, {}, Schedule(Hydrograph::tabulated({0, 48 * hour}, {0, 0}), {method, hour, {}}), 1, 2,
        &series);
    for (const auto& point : series) {
        CHECK(point.storage >= 0);
        // The release fades over the last centimetre.
        CHECK_THAT(point.level, within(std::max(2 - 20 * point.time / 1e5, 0.0), 0.01));
    }
    CHECK_THAT(series.back().level, within(0, 1e-3));
    CHECK_THAT(flood.continuity_error, within(0, 1e-12));
}

TEST_CASE("a long Puls step leaves the pool at its lowest outlet, from which a later flood rises") {
    // The outlet is at 2 m. Each pool's first outflow would drain more than it holds in half a step.
    const bool has_weir = GENERATE(false, true);
    const Reservoir reservoir({0, 2, 3, 1000}, {0, 2e4, 3e4, 1e7},
                              has_weir ? std::vector<double>{} : std::vector<double>{0, 0, 40, 40});
    const std::vector<Weir> weirs(has_weir ? 1 : 0, Weir{2, 40});
    const Schedule schedule(Hydrograph::tabulated({0, hour, 2 * hour, 3 * hour, 9 * hour}, {0, 0, 1, 0, 0}),
                            {RoutingMethod::puls, hour, {}});
    const std::vector<double> scale{300};
    const std::vector<double> level{3};
    const std::vector<double> sill{2};
    const std::vector<double> conveyance{40};
    std::vector<RoutedPoint> series;
    const RoutedFlood flood = route_flood(reservoir, weirs, schedule, scale[0], level[0], &series);
    CHECK_THAT(series[1].level, within(2, 1e-9));
    CHECK_THAT(flood.continuity_error, within(0, 1e-9));
    // The flood's first step must balance from the outlet's level.
    CHECK_THAT(series[2].storage - 2e4, within((300 - series[2].outflow) * hour / 2, 1e-3));
    FloodBatch floods{scale, level, {}};
    floods.weirs.assign(weirs.size(), {sill, conveyance});
    for (const auto& target : simd_targets()) {
        select_simd_target(target);
        std::vector<double> peak(1);
        route_peaks(reservoir, schedule, floods, peak);
        CAPTURE(has_weir, target);
        CHECK_THAT(peak[0], within(flood.peak_level, 1e-3));
    }
    select_simd_target("");
}

TEST_CASE("hydrographs know their volumes and largest means") {
    // With exponent 1 the gamma shape's volume is e times its time to peak.
    CHECK_THAT(Hydrograph::gamma(100, 1).volume_after(0), within_share(100 * std::exp(1.0), 1e-12));
    const auto triangle = Hydrograph::tabulated({50, 60, 90}, {0, 8, 0});
    CHECK(triangle.volume_after(0) == 160);
    CHECK(triangle.largest_mean(0) == 8);
    // The best window of half the base has its ends at half the peak.
    CHECK_THAT(triangle.largest_mean(20), within(6, 1e-9));
    CHECK_THAT(triangle.largest_mean(80), within(2, 1e-9));
}

TEST_CASE("every SIMD target agrees with the scalar router to a millimetre") {
    constexpr std::size_t count = 71;
    for (std::uint64_t seed = 0; seed < 120; ++seed) {
        RandomDam dam(seed);
        const std::size_t weir_count = seed % 3;
        const Reservoir reservoir = dam.reservoir(weir_count != 1);
        const Schedule schedule(dam.hydrograph(seed % 5 < 2),
                                {seed % 2 == 0 ? RoutingMethod::rk4 : RoutingMethod::puls,
                                 dam.between(0.1, 1) * hour, 60 * hour});
        const OpeningRule rule = seed % 8 < 4
                                     ? OpeningRule{Curve({1021, 1021.3, 1024}, {0, 0.6, 1}, Beyond::flat)}
                                     : OpeningRule{Curve({300, 500}, {0.1, 1}, Beyond::flat), true};
        const OpeningRule* gates = seed % 7 < 4 ? &rule : nullptr;
        std::vector<double> scales;
        std::vector<double> levels;
        std::vector<std::vector<double>> crests(weir_count);
        std::vector<std::vector<double>> conveyances(weir_count);
        std::vector<double> expected;
        for (std::size_t i = 0; i < count; ++i) {
            scales.push_back(i == 0 ? 0 : dam.between(0, 1500));
            levels.push_back(dam.between(1001, 1024));
            std::vector<Weir> weirs;
            for (std::size_t w = 0; w < weir_count; ++w) {
                weirs.push_back({crests[w].emplace_back(dam.between(1018, 1022)),
                                 conveyances[w].emplace_back(dam.between(20, 200)), gates});
            }
            expected.push_back(route_flood(reservoir, weirs, schedule, scales[i], levels[i]).peak_level);
        }
        FloodBatch floods{scales, levels, {}};
        for (std::size_t w = 0; w < weir_count; ++w) {
            floods.weirs.push_back({crests[w], conveyances[w], gates});
        }
        for (const auto& target : simd_targets()) {
            select_simd_target(target);
            std::vector<double> peaks(count);
            route_peaks(reservoir, schedule, floods, peaks);
            double worst = 0;
            for (std::size_t i = 0; i < count; ++i) {
                worst = std::abs(peaks[i] - expected[i]) <= worst ? worst : std::abs(peaks[i] - expected[i]);
            }
            CAPTURE(seed, target);
            CHECK(worst < 1e-3);
        }
    }
    select_simd_target("");
}

TEST_CASE("Puls steps that swing about a steep release are followed to their highest level") {
    // The scalar router never stops early. The second plateau is lower than the outflow has been by then.
    const Reservoir reservoir({0, 10, 10.1, 20}, {0, 1e6, 1.01e6, 2e6}, {0, 0, 500, 520});
    const Schedule schedule(
        Hydrograph::tabulated({0, 8 * hour, 9 * hour, 10 * hour, 11 * hour, 12 * hour, 13 * hour, 24 * hour},
                              {0.7, 0.7, 0, 0, 0, 0.9, 0.9, 0.9}),
        {RoutingMethod::puls, hour, {}});
    RandomDam dam(1);
    for (int flood = 0; flood < 300; ++flood) {
        const std::vector<double> scale{dam.between(200, 550)};
        const std::vector<double> level{dam.between(0, 10.1)};
        std::vector<double> peak(1);
        route_peaks(reservoir, schedule, {scale, level, {}}, peak);
        CHECK_THAT(peak[0],
                   within(route_flood(reservoir, {}, schedule, scale[0], level[0]).peak_level, 1e-3));
    }
}

TEST_CASE("the SIMD router does not drift over very many steps") {
    const Reservoir reservoir({0, 100}, {0, 1e9}, {0, 1});
    const std::vector<double> scale{300};
    const std::vector<double> level{40};
    for (const auto method : {RoutingMethod::rk4, RoutingMethod::puls}) {
        const Schedule schedule(Hydrograph::tabulated({0, 1e6}, {1, 1}), {method, 5, {}});
        std::vector<double> peak(1);
        CHECK(route_peaks(reservoir, schedule, {scale, level, {}}, peak).empty());
        CHECK_THAT(peak[0], within(30000 + (40 - 30000) * std::exp(-1e-3), 1e-4));
    }
}

TEST_CASE("the SIMD router counts floods that the duration cuts off") {
    const Reservoir reservoir({0, 100}, {0, 1e8});
    const std::vector<double> scale{100, 0};
    const std::vector<double> level{10, 10};
    std::vector<double> peaks(2);
    CHECK(route_peaks(reservoir,
                      Schedule(Hydrograph::gamma(9 * hour, 4), {RoutingMethod::rk4, hour, 10 * hour}),
                      {scale, level, {}}, peaks) == std::vector<std::size_t>{0});
}
