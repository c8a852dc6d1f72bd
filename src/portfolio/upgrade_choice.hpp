// Chooses which upgrades the budget buys, once every dam's options are known.
#pragma once

#include "portfolio/portfolio.hpp"

namespace freeboard {

/// Spends the budget on the rows of the whole table, whatever was chosen before.
void choose_upgrades(Table& upgrades, const Portfolio& portfolio);

}  // namespace freeboard
