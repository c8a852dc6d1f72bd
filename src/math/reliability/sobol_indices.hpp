#pragma once

#include <cstddef>
#include <vector>

#include "math/reliability/limit_state.hpp"
#include "math/stats/random_stream.hpp"

namespace freeboard::inline math {

struct SobolIndex {
    double first_order = 0;
    double first_order_se = 0;
    double total = 0;
    double total_se = 0;
};

struct SobolIndices {
    /// All zero for a constant output.
    std::vector<SobolIndex> by_axis;
    bool constant = false;
};

/// For a function of independent standard normals, by Saltelli's and Jansen's estimators on scrambled Sobol
/// replicates. It takes about `samples` · (dimensions + 2) evaluations.
SobolIndices sobol_indices(const BatchFunction& output, std::size_t dimensions, std::size_t samples,
                           RandomStream stream);

}  // namespace freeboard::inline math
