// The yearly risk of an inventory's row: as its numbers say, or calibrated against experience.
#pragma once

#include "risk/calibration/screened_dam.hpp"

namespace freeboard::inline analyses {

void screen_annual(const ScreenedDam& dam, Results& results);

}  // namespace freeboard::inline analyses
