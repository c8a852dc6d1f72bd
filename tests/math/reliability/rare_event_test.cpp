#include "math/reliability/rare_event.hpp"

#include <algorithm>
#include <cmath>

#include "support/checks.hpp"
#include "support/pointwise.hpp"

using namespace freeboard;

namespace {

double tail(double beta) {
    return std::erfc(beta / std::sqrt(2.0)) / 2;
}

Estimate estimate(const Pointwise& margin, std::vector<Effect> effects, std::uint64_t seed = 1) {
    return rare_event_probability({in_batches(margin), std::move(effects), {}}, 0.02, RandomStream(seed));
}

}  // namespace

TEST_CASE("a plane's probability is a normal tail, from near one to 1e-15") {
    const double beta = GENERATE(-3.0, -0.5, 0.0, 2.0, 5.0, 7.9);
    const auto effect = GENERATE(Effect::loads, Effect::unknown);
    const Estimate result = estimate([=](const Point& u) { return beta - (2 * u[0] + u[1] - 2 * u[2]) / 3; },
                                     {effect, effect, Effect::unknown});
    CHECK(result.standard_error <= 0.02 * result.probability);
    CHECK_THAT(result.probability, within(tail(beta), 4 * result.standard_error + 1e-4 * tail(beta)));
}

TEST_CASE("several regions all count, whichever input governs") {
    const auto effect = GENERATE(Effect::loads, Effect::unknown);
    // The second input has no effect at all until it is far out.
    const Estimate result = estimate(
        [](const Point& u) {
            return std::min({7 - u[0], 50 * (7.1 - u[1]), 6.9 - u[2]});
        },
        {effect, effect, effect});
    CHECK_THAT(result.probability, within_share(tail(7) + tail(7.1) + tail(6.9), 0.06));
}

TEST_CASE("a corner that no single input reaches is found") {
    const Estimate result = estimate(
        [](const Point& u) {
            return std::max({4 - u[0], 4 - u[1], 3 + u[2]});
        },
        {Effect::loads, Effect::loads, Effect::resists});
    CHECK_THAT(result.probability, within_share(tail(4) * tail(4) * tail(3), 0.06));
}

TEST_CASE("certain and impossible failures are exact") {
    CHECK(estimate([](const Point&) { return 1.0; }, {Effect::loads, Effect::loads}).probability == 0);
    CHECK(estimate([](const Point&) { return -1.0; }, {Effect::loads, Effect::loads}).probability == 1);
    CHECK(estimate([](const Point&) { return -1.0; }, {}).probability == 1);
    CHECK_THAT(
        estimate([](const Point& u) { return std::exp(6) - std::exp(u[0]); }, {Effect::loads}).probability,
        within_share(tail(6), 1e-7));
}

TEST_CASE("two standard errors cover the truth about 95% of the time") {
    const double truth = tail(6) + tail(6.1) * (1 - tail(6));
    int covered = 0;
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        const Estimate result =
            estimate([](const Point& u) { return std::min(6 - u[0], 6.1 - 0.8 * u[1] + 0.6 * u[2]); },
                     {Effect::loads, Effect::loads, Effect::resists}, seed);
        covered += std::abs(result.probability - truth) < 2 * result.standard_error ? 1 : 0;
    }
    CHECK(covered >= 270);
    CHECK(covered <= 296);
}
