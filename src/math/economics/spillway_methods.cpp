#include "math/economics/spillway_methods.hpp"

#include <algorithm>
#include <cmath>

#include "core/constants.hpp"
#include "core/curve.hpp"
#include "math/reliability/exceedance.hpp"

namespace freeboard::inline math {
namespace {

const Curve& unit_curve() {
    static const Curve curve({0.25, 0.5, 1, 2, 5, 10, 20, 30, 40, 50, 60, 70, 80, 86},
                             {50, 70, 120, 200, 450, 800, 1500, 2200, 3000, 4000, 5200, 6800, 8600, 10000});
    return curve;
}

}  // namespace

double FloodDamage::operator()(double flood, double capacity) const {
    const double ratio = capacity / flood;
    return flood > 0
               ? (failure_loss + further_loss) / (1 + further_loss / failure_loss * ratio * ratio * ratio)
               : 0;
}

double FloodDamage::expected(const Distribution& flood, double capacity, double low_probability,
                             double high_probability) const {
    const double low = std::max(0.0, low_probability > 0 ? flood.quantile(low_probability) : 0);
    const double high = high_probability < 1 ? flood.quantile(high_probability) : infinity;
    return partial_expectation(
               flood, [&](double flow) { return (*this)(flow, capacity); }, low, high) /
           (high_probability - low_probability);
}

double unit_curve_return_period(double ratio) {
    return unit_curve()(std::max(ratio, unit_curve().x().front()));
}

bool unit_curve_covers(double ratio) {
    return !unit_curve().extrapolates(ratio);
}

}  // namespace freeboard::inline math
