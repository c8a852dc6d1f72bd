// Says what an atlas was fitted to, and how well it does.
#pragma once

#include <iosfwd>

#include "atlas/fit_atlas.hpp"

namespace freeboard {

void write_atlas_summary(const AtlasSources& sources, const AtlasFit& fit, std::ostream& out);

}  // namespace freeboard
