#include "floods/regional/atlas.hpp"

#include <cmath>

#include "support/checks.hpp"

namespace freeboard {
namespace {

constexpr double square_mile = 2'589'988.11;

/// One cell whose log 100-year flood is 0, 1, 2 and 3 at its corners for 1 km2, and gains 1.5 with each
/// tenfold.
const char* const one_cell = R"(freeboard-atlas 1
grid 10 20 1 2 2
areas_m2 1e6 1e10
row 0 0 2
0 60 40 50 150 60 40 50 300 60 40 50 450 60 40 50 600 60 40 50 500 40
100 60 40 50 250 60 40 50 400 60 40 50 550 60 40 50 700 60 40 50 500 40
row 1 0 2
200 60 40 50 350 60 40 50 500 60 40 50 650 60 40 50 800 60 40 50 600 40
300 60 40 50 450 60 40 50 600 60 40 50 750 60 40 50 900 60 40 50 600 40
end
)";

AtlasFlood covered(const std::optional<AtlasFlood>& flood) {
    REQUIRE(flood);
    return flood.value_or(AtlasFlood{});
}

double log_flood(const AtlasFlood& flood, double probability = 0.01) {
    return std::log(flood.distribution.upper_quantile(probability));
}

template <class Check>
void across_the_us(const Check& check) {
    for (int north = 0; north < 12; ++north) {
        for (int east = 0; east < 30; ++east) {
            check(35 + 0.5 * north, -118 + 1.4 * east);
        }
    }
}

TEST_CASE("an atlas is straight between its nodes and its areas") {
    const FloodAtlas atlas(parse_atlas(one_cell, "cell"));
    const AtlasFlood flood = covered(atlas.flood_at(10.25, 20.5, std::pow(10, 7.5)));
    const double expected = 2 * 0.25 + 1 * 0.5 + 1.5 * 1.5;
    CHECK(log_flood(flood) == Approx(expected));
    CHECK(log_flood(flood, 0.1) == Approx(expected - 0.4));
    CHECK(log_flood(flood, 0.5) == Approx(expected - 1));
    CHECK(flood.log_sd == Approx(0.5));

    const Distribution rain = atlas.rainfall_at(10.25, 20.5).value_or(Distribution());
    CHECK(rain.upper_quantile(0.01) == Approx(std::exp(5.25) / 1000));
    CHECK(rain.upper_quantile(0.1) == Approx(std::exp(4.85) / 1000));
}

TEST_CASE("past its areas an atlas follows the manual's powers, with a growing error") {
    const FloodAtlas atlas(parse_atlas(one_cell, "cell"));
    const AtlasFlood tiny = covered(atlas.flood_at(10, 20, 1e6 * std::exp(-5)));
    CHECK(log_flood(tiny) == Approx(-5 * 0.8));
    CHECK(tiny.log_sd == Approx(std::hypot(0.5, 0.5)));
    const AtlasFlood great = covered(atlas.flood_at(10, 20, 1e10 * std::exp(3)));
    CHECK(log_flood(great) == Approx(6 + 3 * 0.5));
    CHECK(great.log_sd == Approx(std::hypot(0.5, 0.6)));
}

TEST_CASE("an atlas gives nothing for a basin that is not one") {
    for (const double area : {0.0, -1.0, missing, infinity}) {
        CHECK_FALSE(us_atlas()->flood_at(40, -100, area));
    }
    CHECK_FALSE(us_atlas()->flood_at(missing, -100, 1e6));
    CHECK_FALSE(us_atlas()->flood_at(40, missing, 1e6));
    CHECK_FALSE(us_atlas()->flood_at(40, 260, 1e6));
    CHECK_FALSE(us_atlas()->rainfall_at(missing, missing));
}

TEST_CASE("US floods are continuous across the grid's lines") {
    across_the_us([](double latitude, double longitude) {
        const double line = std::round(longitude);
        const AtlasFlood before = covered(us_atlas()->flood_at(latitude - 1e-7, line - 1e-7, 3e7));
        const AtlasFlood after = covered(us_atlas()->flood_at(latitude + 1e-7, line + 1e-7, 3e7));
        CHECK(log_flood(before, 1e-4) == Approx(log_flood(after, 1e-4)).margin(1e-5));
        CHECK(before.log_sd == Approx(after.log_sd).margin(1e-5));
    });
}

TEST_CASE("US floods grow with area, less than in proportion, and are least sure in small basins") {
    across_the_us([](double latitude, double longitude) {
        AtlasFlood smaller = covered(us_atlas()->flood_at(latitude, longitude, 1e-3 * square_mile));
        for (int power = -2; power <= 6; ++power) {
            const AtlasFlood flood =
                covered(us_atlas()->flood_at(latitude, longitude, std::pow(10, power) * square_mile));
            const double exponent = (log_flood(flood) - log_flood(smaller)) / std::log(10);
            CHECK((exponent > 0.15 && exponent < 1.01));
            CHECK((power > 1 || flood.log_sd <= smaller.log_sd + 1e-9));
            smaller = flood;
        }
    });
}

TEST_CASE("US flood curves have no upper limit, and no runaway tail") {
    across_the_us([](double latitude, double longitude) {
        const AtlasFlood flood = covered(us_atlas()->flood_at(latitude, longitude, 10 * square_mile));
        const double growth = std::exp(log_flood(flood, 1e-8) - log_flood(flood));
        CHECK((growth > 3 && growth < 40));
        CHECK(flood.distribution.exceedance(flood.distribution.upper_quantile(1e-12)) / 1e-12 == Approx(1));
    });
}

TEST_CASE("the US atlas has Houston's storms and Las Vegas's, in metres") {
    const auto depth = [](double latitude, double longitude) {
        return us_atlas()->rainfall_at(latitude, longitude).value_or(Distribution()).upper_quantile(0.01);
    };
    CHECK((depth(29.76, -95.37) > 0.25 && depth(29.76, -95.37) < 0.5));
    CHECK((depth(36.17, -115.14) > 0.04 && depth(36.17, -115.14) < 0.1));
    CHECK_FALSE(us_atlas()->rainfall_at(61.2, -149.9));
}

}  // namespace
}  // namespace freeboard
