// Reads a levee and its waterway from a site.
#pragma once

#include "fields/field.hpp"
#include "levee/levee.hpp"

namespace freeboard {

/// From whichever of `rating`, `section` and `reach` the site has.
Waterway read_waterway(const Field& site);

/// Whichever parts of a levee the site gives.
Levee read_levee(const Field& site, const std::optional<Wind>& wind);

}  // namespace freeboard
