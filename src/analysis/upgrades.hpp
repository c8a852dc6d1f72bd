#pragma once

#include "analysis/annual.hpp"

namespace freeboard {

/// Adds a row to `upgrades` for each interest rate and option. choose_upgrades later spends the budget on
/// them.
void add_upgrades(const AnnualInputs& dam, Results& results);

}  // namespace freeboard
