#include "math/stats/normal.hpp"

#include <boost/math/special_functions/erf.hpp>
#include <cmath>
#include <numbers>

#include "math/stats/boost_policy.hpp"

namespace freeboard::inline math {

double normal_cdf(double z) {
    return 0.5 * std::erfc(-z / std::numbers::sqrt2);
}

double normal_log_density(double z) {
    return -0.5 * (z * z + std::log(2 * std::numbers::pi));
}

double normal_quantile(double probability) {
    return -std::numbers::sqrt2 * boost::math::erfc_inv(2 * probability, MathPolicy{});
}

}  // namespace freeboard::inline math
