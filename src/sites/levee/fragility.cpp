#include "sites/levee/fragility.hpp"

#include <algorithm>
#include <cmath>

#include "math/stats/composite_laws.hpp"

namespace freeboard::inline sites {

std::vector<FailureLevel> failure_levels(const std::optional<Fragility>& fragility, double top) {
    if (!fragility) {
        return {{top, 1}};
    }
    const Curve& curve = fragility->curve;
    const double shift = top - fragility->for_top.value_or(top);
    std::vector<FailureLevel> levels;
    double so_far = curve.x()[0] + shift < top ? curve.y()[0] : 0;
    if (so_far > 0) {
        levels.push_back({curve.x()[0] + shift, so_far});
    }
    for (std::size_t i = 1; i < curve.x().size() && curve.x()[i - 1] + shift < top; ++i) {
        const double low = curve.x()[i - 1] + shift;
        const double high = std::min(curve.x()[i] + shift, top);
        const double share = curve(high - shift) - so_far;
        // Two Gauss points in each quarter of a metre.
        const int pieces = share > 0 ? static_cast<int>(std::min(std::ceil(4 * (high - low)), 20.0)) : 0;
        for (int node = 0; node < 2 * pieces; ++node) {
            const int piece = node / 2;
            levels.push_back(
                {std::lerp(low, high, (piece + 0.5 + (node % 2 - 0.5) / std::sqrt(3.0)) / pieces),
                 share / (2 * pieces)});
        }
        so_far += share;
    }
    levels.push_back({top, 1 - so_far});
    return levels;
}

Distribution failure_height(const Fragility& fragility, double top) {
    const Curve& curve = fragility.curve;
    const double curve_top = fragility.for_top.value_or(top);
    QuantileTable table;
    for (std::size_t i = 0; i < curve.x().size() && curve.x()[i] < curve_top; ++i) {
        table.probabilities.push_back(curve.y()[i]);
        table.values.push_back(curve.x()[i] - curve_top);
    }
    if (table.values.empty() || curve(curve_top) == 0) {
        return Distribution(0.0);
    }
    table.probabilities.push_back(curve(curve_top));
    table.values.push_back(0);
    return mixture_of_tables({table});
}

}  // namespace freeboard::inline sites
