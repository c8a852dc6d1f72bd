// What each upgrade of one dam would cost, and how much risk it would remove.
#pragma once

#include <memory>
#include <vector>

#include "portfolio/portfolio.hpp"
#include "risk/dam_year.hpp"

namespace freeboard {

/// A dam's place in its portfolio.
struct PortfolioMember {
    DamIdentity identity;
    std::shared_ptr<const Portfolio> portfolio;
    std::vector<Upgrade> upgrades;
    std::vector<double> interest_rates;
    double dam_length = missing;
};

/// Adds a row to `upgrades` for each interest rate and option. choose_upgrades later spends the budget on
/// them.
void add_upgrades(const DamYearInputs& dam, const PortfolioMember& member, Results& results);

}  // namespace freeboard
