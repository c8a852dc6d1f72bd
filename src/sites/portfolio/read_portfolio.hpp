// Reads a study's limits and upgrades.
#pragma once

#include <vector>

#include "input/yaml/field.hpp"
#include "sites/portfolio/portfolio.hpp"

namespace freeboard::inline sites {

/// From a study's `ranking` and `upgrades`.
Portfolio read_portfolio(const Field& study);

std::vector<Upgrade> read_upgrades(const Field& field, const Portfolio& portfolio);

}  // namespace freeboard::inline sites
