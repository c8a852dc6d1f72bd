#include "hydraulics/wind.hpp"

#include <cmath>

#include "support/checks.hpp"

using namespace freeboard;

TEST_CASE("least wind durations are those published for Doroudzan") {
    for (const auto& [speed, hours] :
         {std::pair{53.05, 0.24}, {66.66, 0.22}, {71.61, 0.21}, {77.83, 0.20}, {82.35, 0.20}}) {
        CHECK_THAT(fetch_limited_waves(speed / 3.6, 610).least_duration / 3600, within(hours, 0.006));
    }
}

TEST_CASE("set-up agrees with the US form of the Zuider Zee formula") {
    // 60 mph over 5 miles of water 30 ft deep.
    const WindRise rise({.speed = 60 * 0.44704, .fetch = 5 * 1609.344, .mean_depth = 30 * 0.3048});
    CHECK_THAT(rise.setup(20) / 0.3048, within_share(60.0 * 60 * 5 / (1400 * 30), 0.001));
}

TEST_CASE("EurOtop run-up on a gentle and on a steep slope") {
    // By hand, 20 m/s over 2 km: Ua = 28.283 m/s, H = 0.6463 m, T = 2.3937 s. The spectral period is 0.9 T,
    // so the
    // steepness is 0.08921, and on a slope of 1 in 1 the surf similarity is 3.348.
    const auto runup = [](double slope, double roughness) {
        return WindRise({.speed = 20,
                         .fetch = 2000,
                         .upstream_slope = slope,
                         .roughness_factor = roughness,
                         .mean_depth = {}})
            .runup(30);
    };
    CHECK_THAT(runup(3, 1), within_share(0.6463 * 1.65 / 3 / std::sqrt(0.08921), 0.001));
    CHECK_THAT(
        runup(1, 0.55),
        within_share((0.55 + 0.45 * (3.348 - 1.8) / 8.2) * 0.6463 * (4 - 1.5 / std::sqrt(3.348)), 0.001));
    CHECK(runup(100, 1) > 0);
}

TEST_CASE("EurOtop run-up in the example of Deltares' coastal structures toolbox") {
    CHECK_THAT(eurotop_runup(2, 8, 1.0 / 3, 1), within(6.046, 0.001));
    CHECK_THAT(eurotop_runup(2, 8, 1.0 / 3, 0.45), within(2.946, 0.001));
}

TEST_CASE("deeper water never reaches less high") {
    for (const auto model : {RunupModel::eurotop, RunupModel::hughes}) {
        const WindRise rise(
            {.speed = 30, .fetch = 5000, .upstream_slope = 3, .mean_depth = {}, .model = model});
        double highest = 0;
        for (int centimetres = 1; centimetres < 6000; ++centimetres) {
            const double reach = centimetres / 100.0 + rise.total(centimetres / 100.0);
            REQUIRE(reach > highest);
            highest = reach;
        }
    }
}
