// Says where, among a river's random inputs, the years that matter to one figure lie.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "risk/cascade/proposal.hpp"

namespace freeboard::inline risk {

/// Years, and what each adds to a figure.
using Masses = std::vector<std::pair<std::size_t, double>>;

/// The middle of some of those years.
struct Region {
    double mass = 0;
    double storm_mean = 0;
    double storm_sd = 1;
    YearProposal::Shifts shifts = {};
};

/// How much of one region another covers: 1 if they are the same, and 0 if they lie far apart.
double overlap_of(const Region& one, const Region& other);

/// A tail of one input is a region of its own if it holds this share of a figure.
inline constexpr double notable_tail = 0.02;

/// The whole, and then the tails of single inputs that lie far from its middle. It looks at the storm, and at
/// the axes from `first_axis` up to `end_axis`.
std::vector<Region> regions_of(const Masses& masses, const Points& points, std::size_t first_axis,
                               std::size_t end_axis);

}  // namespace freeboard::inline risk
