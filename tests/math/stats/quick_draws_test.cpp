#include "math/stats/quick_draws.hpp"

#include <boost/math/special_functions/gamma.hpp>
#include <cmath>
#include <vector>

#include "math/stats/law.hpp"
#include "support/checks.hpp"

using namespace freeboard;

TEST_CASE("quick draws of log-Pearson III are Boost's gamma quantiles to five digits") {
    // The greatest skew is too much for a series, and the least probability is beyond one.
    const double skew = GENERATE(-2.5, -0.4, 0.75, 2.0, 6.0);
    const double least = GENERATE(1e-9, 1e-13);
    std::vector<double> chances{least, 1 - 1e-9};
    for (int i = 1; i < 100; ++i) {
        chances.push_back(i / 100.0);
    }
    std::vector<double> drawn = chances;
    quick_to_draw(Distribution(exponentiated(affine(standard_pearson3(skew), 7, 0.3)))).take_quantiles(drawn);
    const double shape = 4 / (skew * skew);
    for (std::size_t i = 0; i < chances.size(); ++i) {
        const double variate = skew > 0 ? boost::math::gamma_p_inv(shape, chances[i])
                                        : boost::math::gamma_q_inv(shape, chances[i]);
        CAPTURE(skew, chances[i]);
        CHECK_THAT(std::log(drawn[i]), within(7 + 0.3 * (variate - shape) * skew / 2, 5e-5));
    }
}
