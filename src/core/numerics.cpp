#include "core/numerics.hpp"

#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>
#include <cstdint>

#include "freeboard/core/error.hpp"

namespace freeboard {

double find_root(const Function& f, double low, double high) {
    const double at_low = f(low);
    const double at_high = f(high);
    if (at_low == 0 || at_high == 0) {
        return at_low == 0 ? low : high;
    }
    if (!((at_low < 0 && at_high > 0) || (at_low > 0 && at_high < 0))) {
        throw NumericalError("an equation has no solution in its range");
    }
    const double negligible = 1e-17 * (high - low);
    const auto close = [=](double a, double b) {
        return std::abs(a - b) <= 1e-14 * std::abs(a) + negligible;
    };
    std::uintmax_t iterations = 300;
    const auto [a, b] =
        boost::math::tools::toms748_solve(std::cref(f), low, high, at_low, at_high, close, iterations);
    return (a + b) / 2;
}

}  // namespace freeboard
