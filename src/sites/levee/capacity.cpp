#include "sites/levee/capacity.hpp"

#include <algorithm>
#include <numeric>

#include "core/constants.hpp"
#include "math/reliability/exceedance.hpp"

namespace freeboard::inline sites {

std::vector<double> Capacity::chances_of_exceeding(const Distribution& load) const {
    if (law_) {
        return {chance_above(load, *law_)};
    }
    std::vector<double> chances(flows_.size());
    std::ranges::transform(flows_, chances.begin(), [&](double flow) { return load.exceedance(flow); });
    return chances;
}

double Capacity::chance_of_exceeding(const Distribution& load) const {
    const auto chances = chances_of_exceeding(load);
    return std::min(1.0, std::inner_product(chances.begin(), chances.end(), weights_.begin(), 0.0));
}

double Capacity::expected_excess(const Distribution& load) const {
    if (law_) {
        return freeboard::expected_excess(load, *law_);
    }
    std::vector<std::size_t> order(flows_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, std::greater{}, [&](std::size_t i) { return flows_[i]; });
    // Going down, the excess grows by the area under the load's exceedance. Only a wide gap needs a new
    // integral.
    constexpr double narrow_gap = 1.05;
    const auto chances = chances_of_exceeding(load);
    double sum = 0;
    double excess = 0;
    std::optional<std::size_t> last;
    for (const std::size_t i : order) {
        if (last && chances[i] <= narrow_gap * chances[*last]) {
            excess += (flows_[*last] - flows_[i]) * (chances[*last] + chances[i]) / 2;
        } else {
            excess = chances[i] > 0 ? freeboard::expected_excess(load, Distribution(flows_[i])) : 0;
        }
        sum += weights_[i] * excess;
        last = i;
    }
    return sum;
}

}  // namespace freeboard::inline sites
