#include "math/reliability/exceedance.hpp"

#include <algorithm>
#include <cmath>

#include "core/constants.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline math {
namespace {

/// In standard normal units; beyond it lies 1e-44.
constexpr int greatest_score = 14;

std::vector<double> landmarks(const Distribution& distribution) {
    std::vector<double> values;
    for (int z = -greatest_score; z <= greatest_score; z += 2) {
        values.push_back(distribution.from_normal(z));
    }
    return values;
}

}  // namespace

double partial_expectation(const Distribution& distribution, const Function& f, double low, double high,
                           const std::vector<double>& kinks) {
    if (distribution.is_fixed()) {
        const double value = distribution.from_normal(0);
        return value > low && value <= high ? f(value) : 0;
    }
    const auto score = [&](double value) {
        return std::clamp<double>(distribution.to_normal(value), -greatest_score, greatest_score);
    };
    const double first = score(low);
    const double last = std::max(first, score(high));
    std::vector<double> edges{first, last};
    for (int z = -8; z <= 8; z += 2) {
        edges.push_back(std::clamp<double>(z, first, last));
    }
    for (const double kink : kinks) {
        edges.push_back(std::clamp(score(kink), first, last));
    }
    return integrate(
        [&](double z) { return std::exp(normal_log_density(z)) * f(distribution.from_normal(z)); }, edges);
}

double chance_above(const Distribution& load, const Distribution& capacity) {
    if (capacity.is_fixed() || load.is_fixed()) {
        return capacity.is_fixed() ? load.exceedance(capacity.from_normal(0))
                                   : capacity.cdf(load.from_normal(0));
    }
    return std::min(
        1.0, partial_expectation(capacity, [&](double value) { return load.exceedance(value); }, -infinity,
                                 infinity, {load.from_normal(-4), load.from_normal(0), load.from_normal(4)}));
}

double expected_excess(const Distribution& load, const Distribution& capacity) {
    // The excess is the length of flows that lie above the capacity and below the load.
    auto edges = landmarks(load);
    const double top = edges.back();
    for (const double value : landmarks(capacity)) {
        edges.push_back(std::min(value, top));
    }
    return integrate([&](double flow) { return capacity.cdf(flow) * load.exceedance(flow); }, edges);
}

}  // namespace freeboard::inline math
