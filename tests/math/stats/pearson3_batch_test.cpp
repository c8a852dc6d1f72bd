#include "math/stats/pearson3_batch.hpp"

#include <cmath>
#include <vector>

#include "math/stats/chebyshev.hpp"
#include "math/stats/random_stream.hpp"
#include "support/checks.hpp"

using namespace freeboard;

namespace {

/// The count leaves a vector part full, and the first two are of kinds that a batch does not serve.
std::vector<Distribution> curves_about(double skew, double skew_range, bool is_of_logs) {
    std::vector<Distribution> curves{
        make_distribution("gumbel", {{"mean", 3}, {"sd", 1}}),
        make_distribution("pearson3", {{"mean", 3}, {"sd", 1}, {"skew", 0.001}})};
    for (std::uint64_t i = 0; i < 201; ++i) {
        const RandomStream draw(i);
        const LawPointer law = affine(standard_pearson3(skew + skew_range * (draw.uniform(0) - 0.5)),
                                      2 + draw.uniform(1), 0.5 + draw.uniform(2));
        curves.push_back(Distribution(is_of_logs ? exponentiated(law) : law).rescaled(0, 0.3));
    }
    return curves;
}

}  // namespace

TEST_CASE("a batch of Pearson III curves agrees with Boost's gamma functions") {
    const bool is_of_logs = GENERATE(false, true);
    const auto [skew, range] = GENERATE(std::pair(0.0, 0.3), std::pair(0.75, 1.0), std::pair(-1.6, 1.0),
                                        std::pair(0.0, 4.4), std::pair(1.0, 0.0));
    const std::vector<Distribution> curves = curves_about(skew, range, is_of_logs);
    const auto batch = Pearson3Batch::of(curves);
    REQUIRE(batch);
    for (int score = -5; score <= 12; ++score) {
        const std::vector<double> values = batch->values_at(score);
        const double value = curves.back().from_normal(score) + 1e-3;
        const std::vector<double> chances = batch->chances_above(value);
        for (std::size_t i = 0; i < curves.size(); ++i) {
            CAPTURE(is_of_logs, skew, range, score, i);
            const double exact = curves[i].from_normal(score);
            REQUIRE(std::abs(values[i] - exact) <= 1e-9 * (is_of_logs ? std::abs(exact) : 1));
            REQUIRE(std::abs(chances[i] - curves[i].exceedance(value)) <= 1e-9 * chances[i] + 1e-290);
        }
    }
}

TEST_CASE("a batch gives certainty beyond the ends of its curves") {
    const std::vector<Distribution> curves = curves_about(0, 3, true);
    const auto batch = Pearson3Batch::of(curves);
    for (std::size_t i = 2; i < curves.size(); ++i) {
        REQUIRE(batch->chances_above(0)[i] == 1);
        REQUIRE(batch->chances_above(-1)[i] == 1);
        REQUIRE(batch->chances_above(HUGE_VAL)[i] == 0);
    }
}

TEST_CASE("curves that were cut off or shifted are not taken for Pearson III curves") {
    std::vector<Distribution> cut;
    std::vector<Distribution> shifted;
    for (const Distribution& curve : curves_about(0.5, 0.5, true)) {
        cut.push_back(curve.truncated(0, 100));
        shifted.push_back(curve.rescaled(1, 1));
    }
    CHECK_FALSE(Pearson3Batch::of(cut));
    CHECK_FALSE(Pearson3Batch::of(shifted));
}

TEST_CASE("a smooth function is found from few calls, and one with a kink from all") {
    std::vector<double> arguments(1000);
    RandomStream(1).fill_uniform(0, arguments);
    const auto calls_for = [&](double (*function)(double)) {
        std::size_t calls = 0;
        std::vector<double> values = arguments;
        take_smooth_values(
            [&](double x) {
                ++calls;
                return function(x);
            },
            1e-10, values);
        for (std::size_t i = 0; i < values.size(); ++i) {
            REQUIRE(std::abs(values[i] - function(arguments[i])) < 1e-10);
        }
        return calls;
    };
    CHECK(calls_for([](double x) { return std::sin(9 * x); }) < 60);
    CHECK(calls_for([](double x) { return std::abs(x - 0.3); }) > arguments.size());
}
