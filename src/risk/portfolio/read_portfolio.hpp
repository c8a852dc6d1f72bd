// Reads a study's limits and upgrades.
#pragma once

#include <vector>

#include "input/yaml/field.hpp"
#include "risk/portfolio/portfolio.hpp"

namespace freeboard::inline risk {

/// From a study's `ranking` and `upgrades`.
Portfolio read_portfolio(const Field& study);

std::vector<Upgrade> read_upgrades(const Field& field, const Portfolio& portfolio);

}  // namespace freeboard::inline risk
