#include "math/economics/optimum.hpp"

#include <algorithm>
#include <cmath>

#include "core/curve.hpp"

namespace freeboard::inline math {

Optimum find_optimum(const std::vector<double>& options, const std::vector<double>& costs,
                     const Function& cost_at) {
    const auto best = static_cast<std::size_t>(std::ranges::min_element(costs) - costs.begin());
    Optimum optimum{best, options[best], costs[best]};
    // Tabulated costs bend at the options, so each side is searched alone.
    for (std::size_t upper = std::max<std::size_t>(best, 1); upper <= best + 1 && upper < options.size();
         ++upper) {
        const double place = find_minimum(cost_at, options[upper - 1], options[upper]);
        if (const double cost = cost_at(place); cost < optimum.cost) {
            optimum.place = place;
            optimum.cost = cost;
        }
    }
    optimum.at_edge = best == 0 || best + 1 == options.size();
    return optimum;
}

double interpolate_cost(const std::vector<double>& options, const std::vector<double>& costs, double place) {
    return costs.size() > 1 ? Curve(options, costs)(place) : costs[0];
}

double interpolate_damage(const std::vector<double>& options, const std::vector<double>& damages,
                          double place) {
    if (options.size() == 1) {
        return damages[0];
    }
    const std::size_t i = segment_of(options, place);
    const double share = (place - options[i]) / (options[i + 1] - options[i]);
    if (share == 1 || damages[i] <= 0 || damages[i + 1] <= 0) {
        return std::lerp(damages[i], damages[i + 1], share);
    }
    return damages[i] * std::pow(damages[i + 1] / damages[i], share);
}

}  // namespace freeboard::inline math
