#pragma once

#include <optional>
#include <vector>

#include "floods/yearly/flood_ladder.hpp"
#include "risk/levels/flood_response.hpp"
#include "risk/levels/yearly_levels.hpp"
#include "sites/failure/load_curve.hpp"

namespace freeboard::inline risk {

struct RoutedYears {
    std::vector<ResponseSample> samples;
    /// A level above this is only known to be above it.
    double ceiling = infinity;
    /// The highest level that rests on no extended table.
    double table_top = infinity;
    /// If given, a crest that is lower than this counts as waves that are higher by as much.
    std::optional<double> median_crest = {};
};

/// The yearly peak level of a dam or a river, from its responses to all floods. It refers to the ladder.
LoadPointer routed_load(RoutedYears years, const FloodLadder& ladder, Floods floods);

/// The chance of a flood above each score of a ladder.
ChanceAbove chance_above_under(const FloodLadder& ladder, Floods floods);

}  // namespace freeboard::inline risk
