#include "floods/yearly/ceiling_risk.hpp"

#include <fmt/core.h>
#include <cmath>

#include "math/stats/composite_laws.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline floods {

void warn_if_risk_rests_on_ceiling(const FloodLadder& ladder, const FloodLadder::Weights& weights,
                                   std::string_view event, Results& results) {
    constexpr double notable_ratio = 3;
    constexpr double negligible_risk = 1e-7;
    const Distribution& curve = ladder.fitted_curve();
    const double ceiling = ceiling_of(curve);
    const double ten = curve.upper_quantile(0.1);
    const double hundred = curve.upper_quantile(0.01);
    if (std::isinf(ceiling) || !(ten > 0 && hundred > ten)) {
        return;
    }
    const Distribution straight = curve_of_normal(
        Curve({normal_quantile(0.9), normal_quantile(0.99)}, {std::log(ten), std::log(hundred)}), true);
    const double fitted = ladder.fitted(weights);
    const double open_ended = ladder.under(straight, weights);
    const bool is_notable = open_ended > notable_ratio * fitted && open_ended > negligible_risk;
    const bool is_ruled_out = fitted < negligible_risk && ceiling < 10 * hundred;
    if (!is_notable && !is_ruled_out) {
        return;
    }
    const std::string comparison =
        is_notable
            ? fmt::format(
                  "a lognormal curve through the same 10- and 100-year floods would give {:.2g}, not {:.2g}",
                  open_ended, fitted)
            : "hardly any flood below it is enough";
    results.warn(codes.risk_rests_on_ceiling,
                 fmt::format("the chance of {} rests on the flood curve's ceiling of {:.4g} {}: {}", event,
                             from_si(ceiling, Quantity::flow, results.units()),
                             default_unit(Quantity::flow, results.units()).name, comparison));
}

}  // namespace freeboard::inline floods
