#include "math/stats/bulk_math.hpp"

#include <cmath>
#include <vector>

#include "core/simd_target.hpp"
#include "freeboard/stats/distribution.hpp"
#include "support/checks.hpp"

namespace freeboard {
namespace {

TEST_CASE("bulk quantiles are the scalar ones, on every instruction set") {
    std::vector<double> probabilities{0, 1e-300, 1e-12, 0.075, 0.5, 0.925, 1 - 1e-12, 1};
    for (int i = 1; i < 500; ++i) {
        probabilities.insert(probabilities.end(), {i / 500.0, std::exp(-i / 20.0), -std::expm1(-i / 20.0)});
    }
    const std::string family = GENERATE("normal", "gumbel", "lognormal");
    const Distribution law = make_distribution(family, {{"mean", 3}, {"sd", 2}});
    for (const auto& target : simd_targets()) {
        select_simd_target(target);
        auto values = probabilities;
        law.take_quantiles(values);
        for (std::size_t i = 0; i < values.size(); ++i) {
            CAPTURE(family, target, probabilities[i]);
            REQUIRE(values[i] == Approx(law.quantile(probabilities[i])).epsilon(1e-14).margin(1e-14));
        }
    }
    select_simd_target("");
}

TEST_CASE("bulk logarithms keep the special values") {
    std::vector<double> values{0, -1, HUGE_VAL, 1, 1e-310};
    take_logs(values);
    CHECK(values[0] == -HUGE_VAL);
    CHECK(std::isnan(values[1]));
    CHECK(values[2] == HUGE_VAL);
    CHECK(values[3] == 0);
    CHECK(values[4] == std::log(1e-310));
}

}  // namespace
}  // namespace freeboard
