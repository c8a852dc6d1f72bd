// Reads a site of the kind `reach`.
#pragma once

#include "hydraulics/reach.hpp"
#include "input/yaml/field.hpp"

namespace freeboard::inline sites {

extern const Key reach_routing;

/// A site's `routing`.
Reach read_reach(const Field& routing);

/// Warns where a flood of this peak would feel backwater, or where a stated step would make it dip or ring.
void warn_of_reach(const Field& routing, const Reach& reach, double peak_flow);

}  // namespace freeboard::inline sites
