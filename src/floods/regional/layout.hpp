// Decides where an atlas has nodes, and for which areas.
#pragma once

#include "floods/regional/sources.hpp"

namespace freeboard::inline floods {

/// How far an atlas without an outline reaches from its gauges, and any atlas's rainfall from its stations.
inline constexpr double atlas_reach_km = 200;

/// A grid with a blank node wherever the coverage needs one. Throws InputError if the gauges are too few or
/// too much alike in area, or lie outside the outline.
AtlasGrid lay_out_atlas(const AtlasSources& sources);

}  // namespace freeboard::inline floods
