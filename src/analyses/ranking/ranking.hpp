// A site's place among the others: its row of the ranking, and its upgrades. Every site with a yearly risk
// has them.
#pragma once

#include "sites/analysis.hpp"
#include "sites/screening/screened_dam.hpp"
#include "sites/site.hpp"

namespace freeboard::inline analyses {

AnalysisPointer read_ranking(const Site& site);

void check_inventory_for_ranking(const Field& inventory, const ScreeningSettings& settings);
void screen_ranking(const ScreenedDam& dam, Results& results);

}  // namespace freeboard::inline analyses
