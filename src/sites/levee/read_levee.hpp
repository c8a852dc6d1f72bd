// Reads a levee and its waterway from a site.
#pragma once

#include "input/yaml/field.hpp"
#include "sites/levee/levee.hpp"

namespace freeboard::inline sites {

/// The site's keys that read_waterway reads, and those of the levee itself.
extern const Key waterway_keys;
extern const Key levee_keys;

/// From whichever of `rating`, `section` and `reach` the site has.
Waterway read_waterway(const Field& site);

CapacityLaw read_capacity(const Field& field);

/// The waterway and the top. The wind is only checked against them.
Levee read_levee(const Field& site, const std::optional<Wind>& wind);

}  // namespace freeboard::inline sites
