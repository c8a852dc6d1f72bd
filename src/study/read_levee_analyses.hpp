#pragma once

#include <optional>

#include "analysis/levee_under_flood.hpp"
#include "study/site.hpp"

namespace freeboard {

/// What the analyses that set a flood against a levee's capacity share. Nothing if the site has any error.
std::optional<LeveeUnderFlood> read_levee_under_flood(const Site& site, std::string_view analysis);

}  // namespace freeboard
