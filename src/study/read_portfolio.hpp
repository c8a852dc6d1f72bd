#pragma once

#include <vector>

#include "analysis/portfolio.hpp"
#include "fields/field.hpp"

namespace freeboard {

/// From a study's `ranking` and `upgrades`.
Portfolio read_portfolio(const Field& study);

std::vector<Upgrade> read_upgrades(const Field& field, const Portfolio& portfolio);

DamIdentity read_identity(const Field& site);

}  // namespace freeboard
