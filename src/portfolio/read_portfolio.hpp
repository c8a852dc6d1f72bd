// Reads a study's limits and upgrades.
#pragma once

#include <vector>

#include "fields/field.hpp"
#include "portfolio/portfolio.hpp"

namespace freeboard {

/// From a study's `ranking` and `upgrades`.
Portfolio read_portfolio(const Field& study);

std::vector<Upgrade> read_upgrades(const Field& field, const Portfolio& portfolio);

}  // namespace freeboard
