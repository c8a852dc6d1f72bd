// `overtopping` for a dam of an inventory. Nothing but its flood is random, so nothing need be sampled.
#pragma once

#include "core/results/results.hpp"
#include "input/yaml/field.hpp"
#include "sites/screening/screened_dam.hpp"

namespace freeboard::inline analyses {

void check_inventory_for_overtopping(const Field& inventory, const ScreeningSettings& settings);
void screen_overtopping(const ScreenedDam& dam, Results& results);

}  // namespace freeboard::inline analyses
