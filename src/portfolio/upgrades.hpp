// What each upgrade of one dam would cost, and how much risk it would remove.
#pragma once

#include <functional>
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
    /// If so, its upgrades are listed but never bought.
    bool is_in_doubt = false;
};

/// The yearly risk of a dam as it stands, or as an upgrade would leave it.
using RiskOf = std::function<FailureRisk(const DamYearInputs&)>;

/// Adds a row to `upgrades` for each interest rate and option. choose_upgrades later spends the budget on
/// them.
void add_upgrades(const DamYearInputs& dam, const PortfolioMember& member, const RiskOf& risk_of,
                  Results& results);

}  // namespace freeboard
