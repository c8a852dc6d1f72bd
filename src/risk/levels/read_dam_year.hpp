#pragma once

#include <optional>

#include "risk/levels/dam_year.hpp"
#include "sites/dam/dam_site.hpp"

namespace freeboard::inline risk {

/// All that routes a dam's yearly floods, without its losses or its fragility. Nothing if the site has any
/// error. Unless it `needs_flood`, the flood is null where the site has no whole curve.
std::optional<DamYearInputs> read_dam_year(const DamSite& site, std::string_view analysis,
                                           bool needs_flood = true);

}  // namespace freeboard::inline risk
