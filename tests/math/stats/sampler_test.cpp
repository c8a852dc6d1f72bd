#include "math/stats/sampler.hpp"

#include <cmath>
#include <set>

#include "core/simd_target.hpp"
#include "math/stats/running_moments.hpp"
#include "support/checks.hpp"

using namespace freeboard;

namespace {

std::vector<double> draw(SamplingMethod method, std::size_t count, std::size_t dimension,
                         std::uint64_t seed) {
    std::vector<double> values(count);
    UniformColumn(method, count, dimension, RandomStream(seed).branch(dimension)).fill(0, values);
    return values;
}

}  // namespace

TEST_CASE("Latin hypercube and Sobol put one point in every stratum") {
    for (const auto method : {SamplingMethod::lhs, SamplingMethod::sobol}) {
        for (const std::size_t dimension : {0, 1, 7, 100}) {
            std::set<int> strata;
            for (const double value : draw(method, 1024, dimension, 3)) {
                strata.insert(static_cast<int>(value * 1024));
            }
            CHECK(strata.size() == 1024);
        }
    }
}

TEST_CASE("scrambling keeps Sobol's first two coordinates a net") {
    const auto x = draw(SamplingMethod::sobol, 256, 0, 5);
    const auto y = draw(SamplingMethod::sobol, 256, 1, 5);
    for (const int columns : {2, 16, 64}) {
        const int rows = 256 / columns;
        std::set<std::pair<int, int>> boxes;
        for (std::size_t i = 0; i < x.size(); ++i) {
            boxes.emplace(static_cast<int>(x[i] * columns), static_cast<int>(y[i] * rows));
        }
        CHECK(boxes.size() == 256);
    }
}

TEST_CASE("every sampler is unbiased, and its pieces join up") {
    for (const auto method : {SamplingMethod::mc, SamplingMethod::lhs, SamplingMethod::sobol}) {
        RunningMoments products;
        for (std::uint64_t seed = 0; seed < 2000; ++seed) {
            products.add(draw(method, 8, 0, seed)[3] * std::pow(draw(method, 8, 1, seed)[3], 2));
        }
        CHECK_THAT(products.mean(), within(1.0 / 6, 4 * products.standard_error()));

        std::vector<double> piece(10);
        UniformColumn(method, 100, 2, RandomStream(1).branch(2)).fill(37, piece);
        const auto whole = draw(method, 100, 2, 1);
        CHECK(piece == std::vector(whole.begin() + 37, whole.begin() + 47));
    }
}

TEST_CASE("streams differ by seed and by name") {
    const std::set bits{RandomStream(1).branch("a").bits(0), RandomStream(2).branch("a").bits(0),
                        RandomStream(1).branch("b").bits(0), RandomStream(1).branch("a").branch("").bits(0)};
    CHECK(bits.size() == 4);
}

TEST_CASE("numbers drawn in bulk are those drawn singly, on every instruction set") {
    const RandomStream stream(0x9E3779B97F4A7C15);
    const auto sobol = draw(SamplingMethod::sobol, 203, 3, 5);
    // The last start makes the counter carry into its upper half.
    const std::uint64_t first = GENERATE(std::uint64_t{0}, std::uint64_t{7}, (std::uint64_t{1} << 33U) - 50);
    for (const auto& target : simd_targets()) {
        select_simd_target(target);
        std::vector<double> values(sobol.size());
        stream.fill_uniform(first, values);
        const UniformColumn column(SamplingMethod::sobol, 0, 3, RandomStream(5).branch(3));
        for (std::size_t i = 0; i < values.size(); ++i) {
            CAPTURE(target, first, i);
            // A single number comes from Random123 itself.
            REQUIRE(values[i] == stream.uniform(first + i));
            double alone = 0;
            column.fill(i, {&alone, 1});
            REQUIRE(alone == sobol[i]);
        }
    }
    select_simd_target("");
}
