// What each upgrade of one dam would cost, and how much risk it would remove.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "risk/levels/dam_year.hpp"
#include "risk/portfolio/portfolio.hpp"

namespace freeboard::inline risk {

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

/// A yearly risk in each form that upgrades can be judged by.
struct Measures {
    double failures = 0;
    double life_loss = 0;
    double damage = 0;
    /// What hazard classes add to the loss of life, for the dams whose own is unknown.
    double assumed_life_loss = 0;
};

/// What an upgrade is judged by, for a year. A loss that is unknown is missing.
struct WeighedRisk {
    Estimate failure;
    /// Incremental.
    double life_loss = missing;
    double damage = missing;
    /// With failure and without it.
    double total_life_loss = missing;
    double total_damage = missing;
    /// That of the other dams on its river.
    Measures elsewhere = {};
};

/// A site as its upgrades see it.
struct UpgradeSubject {
    /// Null unless its floods are routed through a reservoir.
    const DamYearInputs* dam = nullptr;
    WeighedRisk risk;
    /// Why its failure modes bar an option; empty if they do not.
    std::function<std::string(const Upgrade&)> obstacle;
    std::function<WeighedRisk(const Upgrade&)> risk_after;
    /// Empty unless it is joined to other places.
    std::string river = {};
};

/// Adds a row to `upgrades` for each interest rate and option. The merge later spends the budget on
/// them.
void weigh_upgrades(const UpgradeSubject& subject, const PortfolioMember& member, Results& results);

/// With its crest, its spillways and its pool as the upgrade leaves them.
DamYearInputs upgraded(DamYearInputs dam, const Upgrade& upgrade);

/// The `obstacle` of a site that has no failure modes.
std::string obstacle_without_modes(const Upgrade& upgrade);

/// The yearly risk of a dam as it stands, or as an upgrade would leave it.
using RiskOf = std::function<FailureRisk(const DamYearInputs&)>;

/// As weigh_upgrades, for a dam whose only way to fail is by overtopping.
void add_upgrades(const DamYearInputs& dam, const PortfolioMember& member, const RiskOf& risk_of,
                  Results& results);

}  // namespace freeboard::inline risk
