#include "math/stats/falling_chances.hpp"

#include <cmath>
#include <vector>

#include "freeboard/stats/distribution.hpp"
#include "math/stats/normal.hpp"
#include "math/stats/random_stream.hpp"
#include "support/checks.hpp"

using namespace freeboard;

namespace {

constexpr std::size_t count = 129;

double score_at(std::size_t i) {
    return -4 + static_cast<double>(i) / 8;
}

/// Returns how many chances were asked for.
std::size_t check_against(const std::function<double(std::size_t)>& truth) {
    std::vector<double> chances(count);
    std::size_t asked = 0;
    fill_falling_chances(
        [&](std::size_t i) {
            ++asked;
            return truth(i);
        },
        chances);
    for (std::size_t i = 0; i < count; ++i) {
        CAPTURE(i);
        REQUIRE(std::abs(chances[i] - truth(i)) <= 2e-4 * truth(i) + 1e-40);
    }
    return asked;
}

}  // namespace

TEST_CASE("a smooth series of chances is filled in from under half of them") {
    CHECK(check_against([](std::size_t i) { return normal_cdf(0.2 - 0.9 * score_at(i)); }) < count / 2);
}

TEST_CASE("kinks, jumps and ceilings in a series of chances are not smoothed over") {
    for (std::uint64_t trial = 0; trial < 200; ++trial) {
        CAPTURE(trial);
        const RandomStream draw(trial);
        const double place = -3 + 14 * draw.uniform(0);
        const double size = std::pow(10, -4 * draw.uniform(1));
        check_against([&](std::size_t i) {
            return normal_cdf(-score_at(i) - size * std::max(score_at(i) - place, 0.0));
        });
        check_against(
            [&](std::size_t i) { return normal_cdf(-score_at(i) - (score_at(i) > place ? size : 0)); });
        const Distribution bounded = make_distribution("gev", {{"location", 0}, {"scale", 1}, {"xi", -size}});
        check_against([&](std::size_t i) { return bounded.exceedance(score_at(i)); });
    }
}
