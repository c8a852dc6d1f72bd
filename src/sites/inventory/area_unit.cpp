#include "sites/inventory/area_unit.hpp"

#include <algorithm>
#include <cmath>

#include "sites/inventory/fill_rules.hpp"

namespace freeboard::inline sites {

namespace {

/// A low weir or power dam may have any size of river behind a small pool, so its area is far harder to
/// foretell.
constexpr double river_works_widening = 1.6;
constexpr double low_works = 20;
/// How often a reported catchment is truly smaller than half its own lake.
constexpr double chance_smaller_than_lake = 0.03;

double logistic_density(double error, double scale) {
    const double tail = std::exp(-std::abs(error) / scale);
    return tail / ((1 + tail) * (1 + tail) * scale);
}

}  // namespace

double acre_likelihood_ratio(const InventoryNumbers& numbers, const DamTraits& traits) {
    const Filled expected = fill("expected_drainage_area", numbers, traits);
    const double error = std::log10(numbers.drainage_area / expected.value);
    if (!std::isfinite(error)) {
        return 1;
    }
    // Half of a logistic law's errors are within ln 3 scales.
    const bool is_low_works = (traits.river_works || traits.concrete) && numbers.height < low_works;
    const double widening = is_low_works ? river_works_widening : 1;
    const double scale = widening * expected.median_error / std::log(3.0);
    const double ratio =
        logistic_density(error - std::log10(acres_per_square_mile), scale) / logistic_density(error, scale);
    const bool is_under_lake = numbers.drainage_area / acres_per_square_mile < numbers.surface_area / 2;
    return is_under_lake ? ratio * chance_smaller_than_lake : ratio;
}

}  // namespace freeboard::inline sites
