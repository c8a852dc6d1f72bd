#include <algorithm>
#include <cmath>

#include "freeboard/reliability/reliability.hpp"
#include "math/reliability/moment_methods.hpp"
#include "math/reliability/sobol_indices.hpp"
#include "support/checks.hpp"
#include "support/pointwise.hpp"

using namespace freeboard;

namespace {

using Values = std::span<const double>;

ReliabilityProblem::Input normal(const std::string& name, double mean = 0, double sd = 1) {
    return {name, make_distribution("normal", {{"mean", mean}, {"sd", sd}})};
}

std::vector<ReliabilityProblem::Input> standard_normals(int count) {
    std::vector<ReliabilityProblem::Input> inputs;
    for (int i = 0; i < count; ++i) {
        inputs.push_back(normal("u" + std::to_string(i)));
    }
    return inputs;
}

struct Benchmark {
    ReliabilityProblem problem;
    double beta;
};

/// Waarts's test problems and their published indices.
std::vector<Benchmark> benchmarks() {
    const double root2 = std::sqrt(2.0);
    auto spheroid = standard_normals(10);
    spheroid.push_back(normal("R", 10, 0.5));
    return {{{{normal("R", 7), normal("S", 2)}, [](Values x) { return x[0] - x[1]; }}, 3.54},
            {{{normal("R", 11), normal("S", 1.5, 0.5)}, [](Values x) { return x[0] - x[1] * x[1]; }}, 3.45},
            {{standard_normals(2),
              [=](Values u) { return 0.1 * std::pow(u[0] - u[1], 2) - (u[0] + u[1]) / root2 + 2.5; }},
             2.6},
            {{standard_normals(2),
              [=](Values u) {
                  return std::min(0.1 * std::pow(u[0] - u[1], 2) - std::abs(u[0] + u[1]) / root2 + 3,
                                  3.5 * root2 - std::abs(u[0] - u[1]));
              }},
             2.84},
            {{standard_normals(5),
              [](Values u) {
                  return std::max(
                      {2.677 - u[0] - u[1], 2.5 - u[1] - u[2], 2.323 - u[2] - u[3], 2.25 - u[3] - u[4]});
              }},
             3.5},
            {{spheroid,
              [](Values x) {
                  double margin = x[10];
                  for (int i = 0; i < 10; ++i) {
                      margin -= x[i] * x[i] / (1 + (i + 1) / 10.0);
                  }
                  return margin;
              }},
             1.1}};
}

}  // namespace

TEST_CASE("the rare-event method gives Waarts's six indices, whatever the seed") {
    for (auto& each : benchmarks()) {
        for (each.problem.seed = 0; each.problem.seed < 10; ++each.problem.seed) {
            CHECK_THAT(assess_reliability(each.problem, "rare_event").beta, within(each.beta, 0.05));
        }
    }
}

TEST_CASE("FORM finds the design point, and so misses a curved boundary") {
    CHECK_THAT(assess_reliability(benchmarks()[0].problem, "form").beta, within(5 / std::sqrt(2.0), 1e-6));
    CHECK_THAT(assess_reliability(benchmarks()[2].problem, "form").beta, within(2.5, 1e-4));
}

TEST_CASE("every method repeats itself, and is right on correlated normals") {
    const ReliabilityProblem problem{{normal("R", 7, 2), normal("fixed", 1, 0), normal("S", 2, 1)},
                                     [](Values x) { return x[0] - x[1] - x[2]; },
                                     {{"S", "R", 0.4}}};
    const double beta = 4 / std::sqrt(4 + 1 - 2 * 0.4 * 2);
    for (const char* method : {"mfosm", "rosenblueth", "harr", "form", "mc", "lhs", "sobol", "rare_event"}) {
        CAPTURE(method);
        const ReliabilityResult result = assess_reliability(problem, method);
        CHECK(result.probability == assess_reliability(problem, method).probability);
        CHECK_THAT(result.probability,
                   within(std::erfc(beta / std::sqrt(2.0)) / 2,
                          std::isnan(result.probability_se) ? 1e-7 : 4 * result.probability_se));
    }
    const auto shares = assess_reliability(problem, "mfosm").variance_shares;
    CHECK_THAT(shares[0], within(3.2 / 3.4, 1e-6));
    CHECK(shares[1] == 0);
}

TEST_CASE("point estimates match skew and correlation") {
    RandomInputs inputs;
    inputs.add("x", make_distribution("lognormal", {{"mean", 2}, {"cv", 0.3}}));
    inputs.add("y", make_distribution("lognormal", {{"mean", 5}, {"cv", 0.5}}));
    inputs.correlate({{"x", "y", 0.6}});
    const double product = 10 * std::exp(0.6 * std::sqrt(std::log(1.09) * std::log(1.25)));
    for (const char* method : {"rosenblueth", "harr"}) {
        CHECK_THAT(
            output_moments(inputs, in_batches([](const Point& x) { return x[0] * x[1]; }), method).mean,
            within_share(product, 1e-8));
    }
    CHECK_THAT(
        output_moments(inputs, in_batches([](const Point& x) { return std::pow(x[0], 3); }), "rosenblueth")
            .mean,
        within_share(8 * std::pow(1.09, 3), 1e-8));
}

TEST_CASE("Sobol indices are the Ishigami function's") {
    RandomInputs inputs;
    for (const char* name : {"x", "y", "z"}) {
        inputs.add(name, make_distribution("uniform", {{"min", -M_PI}, {"max", M_PI}}));
    }
    const auto ishigami = in_batches([](const Point& x) {
        return std::sin(x[0]) * (1 + 0.1 * std::pow(x[2], 4)) + 7 * std::pow(std::sin(x[1]), 2);
    });
    const std::vector first{0.3139, 0.4424, 0.0};
    const std::vector total{0.5576, 0.4424, 0.2437};
    const SobolIndices indices = sobol_indices(inputs.in_normal_space(ishigami), 3, 10000, RandomStream(1));
    for (std::size_t i = 0; i < 3; ++i) {
        const SobolIndex& index = indices.by_axis[i];
        CHECK_THAT(index.first_order, within(first[i], std::min(0.01, 4 * index.first_order_se)));
        CHECK_THAT(index.total, within(total[i], std::min(0.01, 4 * index.total_se)));
    }
}

TEST_CASE("impossible correlations and silent zeros are refused or flagged") {
    ReliabilityProblem problem{standard_normals(3), [](Values u) { return 7 - u[0]; }};
    CHECK_THAT(assess_reliability(problem, "mc").warning, containing("no failure"));
    CHECK_THROWS_AS(assess_reliability(problem, "safety_factor"), std::invalid_argument);
    problem.correlations = {{"u0", "u1", 0.9}, {"u1", "u2", 0.9}, {"u0", "u2", -0.9}};
    CHECK_THROWS_AS(assess_reliability(problem, "form"), std::invalid_argument);
}
