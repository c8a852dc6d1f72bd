#pragma once

#include <span>
#include <vector>

#include "math/reliability/limit_state.hpp"

namespace freeboard::inline math {

/// Where to start looking along a line, and how far to go.
struct LineSearch {
    double guess = 0;
    /// The expected change of the margin per unit of distance, negative; zero if unknown.
    double slope = 0;
    double reach = 0;
    double tolerance = 1e-4;
};

/// For each origin, the distance along `direction` at which a margin that never rises turns negative.
/// It is infinite, with the fitting sign, where that does not happen within the reach. All lines advance
/// together, so the limit state always sees whole batches. Any `guesses` give each line a start of its own.
std::vector<double> find_crossings(const BatchFunction& margin, const Points& origins,
                                   std::span<const double> direction, const LineSearch& search,
                                   std::span<const double> guesses = {});

}  // namespace freeboard::inline math
