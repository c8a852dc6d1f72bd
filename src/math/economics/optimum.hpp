#pragma once

#include <cstddef>
#include <vector>

#include "core/numerics.hpp"

namespace freeboard::inline math {

struct Optimum {
    std::size_t best_option = 0;
    /// The least cost between the best option's neighbours, and where it lies.
    double place = 0;
    double cost = 0;
    /// The best option is the first or the last, so a better design may lie beyond them.
    bool at_edge = false;
};

/// `options` rise, and `costs` are those of `cost_at` there.
Optimum find_optimum(const std::vector<double>& options, const std::vector<double>& costs,
                     const Function& cost_at);

/// Linear between the options.
double interpolate_cost(const std::vector<double>& options, const std::vector<double>& costs, double place);

/// Between tabulated damages, which fall off roughly exponentially: linear in the logarithm where both are
/// positive.
double interpolate_damage(const std::vector<double>& options, const std::vector<double>& damages,
                          double place);

}  // namespace freeboard::inline math
