// Says what an atlas was fitted to, and how well it does.
#pragma once

#include <iosfwd>

#include "floods/regional/fit_atlas.hpp"

namespace freeboard::inline front {

void write_atlas_summary(const AtlasSources& sources, const AtlasFit& fit, std::ostream& out);

}  // namespace freeboard::inline front
