#include "sites/levee/levee_under_flood.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "math/reliability/exceedance.hpp"

namespace freeboard::inline sites {

QuantileEstimate LeveeUnderFlood::design_flood(double return_period, std::string_view table,
                                               Results& results) const {
    QuantileEstimate estimate = flood.curve->at(return_period);
    if (std::isnan(estimate.se)) {
        results.warn(
            codes.uncertainty_unknown,
            fmt::format("{} takes the flood's quantiles as exact, since it has no sd or record_length",
                        table));
    }
    return estimate;
}

std::optional<double> reliable_top(const std::function<double(double)>& chance_of_failure, double reliability,
                                   double guess) {
    // No levee is a kilometre high, and the bound keeps the search among sensible flows.
    return find_rising_root(
        [&](double top) {
            return (1 - reliability) - chance_of_failure(std::clamp(top, guess - 1000, guess + 1000));
        },
        guess, 0.25);
}

}  // namespace freeboard::inline sites
