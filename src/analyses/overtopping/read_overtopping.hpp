// Checks that a site has what `overtopping` needs, and makes its work items.
#pragma once

#include "dam/dam_site.hpp"
#include "screening/screened_dam.hpp"
#include "site/analysis.hpp"

namespace freeboard {

AnalysisPointer read_overtopping(const DamSite& site);

void check_inventory_for_overtopping(const Field& inventory, const ScreeningSettings& settings);
void screen_overtopping(const ScreenedDam& dam, Results& results);

}  // namespace freeboard
