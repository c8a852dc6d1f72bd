// `overtopping` for a dam of an inventory. Nothing but its flood is random, so nothing need be sampled.
#pragma once

#include "fields/field.hpp"
#include "results/results.hpp"
#include "screening/screened_dam.hpp"

namespace freeboard {

void check_inventory_for_overtopping(const Field& inventory, const ScreeningSettings& settings);
void screen_overtopping(const ScreenedDam& dam, Results& results);

}  // namespace freeboard
