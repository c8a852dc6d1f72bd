// What each upgrade of one site would cost, and how much risk it would remove.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>

#include "risk/assessment.hpp"
#include "risk/measures.hpp"
#include "sites/portfolio/portfolio.hpp"

namespace freeboard::inline risk {

/// The weights of the measure that the portfolio's upgrades are judged by.
Measures objective_of(const Portfolio& portfolio);

/// Why an option cannot be weighed for this site; empty if it can.
std::string obstacle_to_upgrade(const Upgrade& upgrade, const SiteModel& model);

/// Its capital cost, with the present worth of its yearly cost.
double present_cost(const Upgrade& upgrade, const SiteModel& model, const Portfolio& portfolio, double rate);

/// For a site by itself, from its assessments before and after a change.
Saving saving_between(Assessment& before, Assessment& after, const Portfolio& portfolio);

/// A site as its upgrades see it.
struct UpgradeSubject {
    Assessment& assessment;
    std::function<Saving(const Upgrade&)> saving_of;
    std::span<const double> interest_rates;
    /// If so, its upgrades are listed but never bought.
    bool is_in_doubt = false;
    /// The id and the risk of its river, if it is joined to other places.
    std::string river = {};
    std::optional<Measures> river_risk = {};
};

/// Adds a row to `upgrades` for each interest rate and option. The merge later spends the budget on them.
void add_upgrades(const UpgradeSubject& subject, const Portfolio& portfolio, Results& results);

}  // namespace freeboard::inline risk
