// A dam's yearly chances of overtopping and of failure, its losses and its stage curve.
#pragma once

#include "sites/analysis.hpp"
#include "sites/dam/dam_site.hpp"
#include "sites/screening/screened_dam.hpp"

namespace freeboard::inline analyses {

AnalysisPointer read_annual(const DamSite& site);

/// A calibrated screening keeps the routing's own figures here, and has no stage curve.
void screen_annual(const ScreenedDam& dam, Results& results);

}  // namespace freeboard::inline analyses
