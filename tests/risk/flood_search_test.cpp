#include "risk/levels/flood_search.hpp"

#include <cmath>

#include "math/reliability/random_inputs.hpp"
#include "support/checks.hpp"

using namespace freeboard;

namespace {

double overtopping_score(double start, double gates) {
    return 4 - 0.4 * start + 0.05 * gates * gates;
}

}  // namespace

TEST_CASE("searches for the overtopping flood start near their answers") {
    std::size_t floods = 0;
    const FloodSearch search(
        [&](const Points& points) {
            floods += points.count();
            std::vector<double> margins(points.count());
            for (std::size_t i = 0; i < margins.size(); ++i) {
                margins[i] = -std::expm1(points(i, 0) - overtopping_score(points(i, 1), points(i, 2)));
            }
            return margins;
        },
        3);
    floods = 0;
    const Points others = sobol_normals(512, 2, RandomStream(1));
    const std::vector<double> scores = search.scores(others);
    for (std::size_t i = 0; i < scores.size(); ++i) {
        REQUIRE(scores[i] == Approx(overtopping_score(others(i, 0), others(i, 1))).margin(1e-4));
    }
    CHECK(floods < 3 * scores.size());
}

TEST_CASE("inputs that act only together mislead the start of a search, but not its answer") {
    const auto root = [](double a, double b) { return a * b > 1 ? -20 : 3 - 12 * a * b; };
    const FloodSearch search(
        [&](const Points& points) {
            std::vector<double> margins(points.count());
            for (std::size_t i = 0; i < margins.size(); ++i) {
                margins[i] = std::tanh(root(points(i, 1), points(i, 2)) - points(i, 0));
            }
            return margins;
        },
        3);
    const Points others = sobol_normals(512, 2, RandomStream(2));
    const std::vector<double> scores = search.scores(others);
    for (std::size_t i = 0; i < scores.size(); ++i) {
        const double truth = root(others(i, 0), others(i, 1));
        if (std::abs(truth) > 12) {
            REQUIRE(scores[i] == std::copysign(HUGE_VAL, truth));
        } else {
            REQUIRE(scores[i] == Approx(truth).margin(2e-4));
        }
    }
}
