// A yearly risk in each form that an upgrade can be judged by.
#pragma once

#include <algorithm>
#include <array>
#include <numeric>

#include "math/reliability/limit_state.hpp"
#include "sites/exposure/consequences.hpp"

namespace freeboard::inline risk {

/// The first two are the incremental losses, at `life_measure` and `damage_measure`. An unknown one is zero.
using Measures = std::array<double, 6>;

inline constexpr std::size_t failure_measure = 2;
/// What hazard classes stand for, at the dams whose own loss of life is unknown.
inline constexpr std::size_t assumed_life_measure = 3;
/// The losses with failure and without it, in the same order as the first two.
inline constexpr std::size_t first_total_measure = 4;

/// The sum of the measures, each by its weight.
inline double weighed(const Measures& measures, const Measures& weights) {
    return std::inner_product(measures.begin(), measures.end(), weights.begin(), 0.0);
}

inline Measures operator-(Measures before, const Measures& after) {
    std::ranges::transform(before, after, before.begin(), std::minus{});
    return before;
}

/// What a change does to the yearly risk.
struct Saving {
    /// The changed site's chance of failing, afterwards.
    Estimate failure = {};
    Measures saved = {};
    /// Of the measure that it is judged by.
    double standard_error = 0;
};

}  // namespace freeboard::inline risk
