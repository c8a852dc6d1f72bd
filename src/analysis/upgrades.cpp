#include "analysis/upgrades.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analysis/routing_doubts.hpp"
#include "economics/discounting.hpp"

namespace freeboard {
namespace {

const TableSpec& upgrades_table() {
    static const TableSpec spec{
        "upgrades",
        {{"interest_rate", Quantity::number, "yearly interest rate"},
         {"upgrade", Quantity::number, "the option's id"},
         {"cost", Quantity::money, "capital cost plus the present worth of the yearly cost"},
         {"probability", Quantity::number, "yearly probability of failure after the upgrade"},
         {"risk_reduction", Quantity::number, "fall in the yearly measure of risk"},
         {"order", Quantity::number, "place in the order of work; missing if the budget does not buy it"},
         {"cumulative_cost", Quantity::money, "cost of this and the upgrades before it"},
         {"cumulative_reduction", Quantity::number, "risk reduction of this and the upgrades before it"},
         {"possible_gain", Quantity::number, "most that another choice could add; 0 if this is proven best"},
         {"measure", Quantity::number, "what the risk is"}}};
    return spec;
}

AnnualInputs upgraded(AnnualInputs dam, const Upgrade& upgrade) {
    dam.dam.crest_level = dam.dam.crest_level.rescaled(upgrade.crest_raise, 1);
    if (auto& fragility = dam.failure.fragility) {
        std::vector<double> levels = fragility->x();
        std::ranges::for_each(levels, [&](double& level) { level += upgrade.crest_raise; });
        fragility = Curve(levels, fragility->y(), Beyond::flat);
    }
    for (auto& spillway : dam.dam.spillways) {
        spillway.length = spillway.length.rescaled(0, spillway.is_crest ? 1 : upgrade.spillway_factor);
    }
    dam.initial_level = dam.initial_level.rescaled(-upgrade.pool_lowering, 1);
    return dam;
}

/// Why the option cannot be weighed for this dam; empty if it can.
std::string obstacle_to(const Upgrade& upgrade, const AnnualInputs& dam) {
    if (upgrade.cost_per_dam_length > 0 && std::isnan(dam.dam_length)) {
        return "the dam's length is unknown";
    }
    if (upgrade.spillway_factor != 1 && std::ranges::all_of(dam.dam.spillways, &Spillway::is_crest)) {
        return "the dam has no weir to lengthen";
    }
    return dam.initial_level.from_normal(0) - upgrade.pool_lowering < dam.dam.reservoir->level_at(0)
               ? "the pool is not so deep"
               : "";
}

double capital_cost(const Upgrade& upgrade, const AnnualInputs& dam) {
    double added_discharge = 0;
    for (const Weir& weir : dam.dam.mean_weirs()) {
        added_discharge += (upgrade.spillway_factor - 1) * weir.flow(dam.dam.crest_level.mean(), infinity);
    }
    return upgrade.cost +
           (upgrade.cost_per_dam_length > 0 ? upgrade.cost_per_dam_length * dam.dam_length : 0) +
           upgrade.cost_per_added_discharge * added_discharge;
}

double yearly_cost(const Upgrade& upgrade, const AnnualInputs& dam) {
    const double pool = dam.initial_level.from_normal(0);
    const Reservoir& reservoir = *dam.dam.reservoir;
    return upgrade.yearly_cost +
           upgrade.yearly_cost_per_lost_storage *
               (reservoir.storage_at(pool) - reservoir.storage_at(pool - upgrade.pool_lowering));
}

}  // namespace

void add_upgrades(const AnnualInputs& dam, Results& results) {
    const Portfolio& portfolio = *dam.portfolio;
    const bool assumes_lives = portfolio.measure == "life_loss" && !dam.failure.life_loss;
    const auto measured = [&](const FailureRisk& risk) {
        if (assumes_lives) {
            return risk.failure.probability * portfolio.assumed_lives(dam.identity.hazard);
        }
        return portfolio.measure == "life_loss"
                   ? risk.life_loss
                   : (portfolio.measure == "damage" ? risk.damage : risk.failure.probability);
    };
    const double before = measured(failure_risk(dam));
    if (std::isnan(before)) {
        results.warn("no upgrade is weighed, because the damage of a failure is unknown");
        return;
    }
    std::vector<std::pair<const Upgrade*, FailureRisk>> outcomes;
    for (const Upgrade& upgrade : dam.upgrades) {
        if (const std::string obstacle = obstacle_to(upgrade, dam); !obstacle.empty()) {
            results.warn(fmt::format("the upgrade {} is not weighed, because {}", upgrade.id, obstacle));
        } else {
            const AnnualInputs after = upgraded(dam, upgrade);
            if (upgrade.crest_raise > 0) {
                warn_if_above_table(after.dam.crest_level.from_normal(0), *dam.dam.reservoir,
                                    "the levels that overtop after the upgrade " + upgrade.id, results);
            }
            if (!outcomes.emplace_back(&upgrade, failure_risk(after)).second.failure.converged) {
                results.warn(fmt::format("the risk after the upgrade {} did not reach sampling.target_cv",
                                         upgrade.id));
            }
        }
    }
    const std::string measure = portfolio.measure + (assumes_lives ? ", assumed from the hazard class" : "");
    for (const double rate : dam.interest_rates) {
        for (const auto& [upgrade, after] : outcomes) {
            const double yearly = yearly_cost(*upgrade, dam);
            const double cost =
                capital_cost(*upgrade, dam) +
                (yearly > 0 ? yearly / capital_recovery_factor(rate, portfolio.upgrade_life) : 0);
            results.add_row(upgrades_table(),
                            {rate, upgrade->id, cost, after.failure.probability, before - measured(after),
                             missing, missing, missing, missing, measure});
        }
    }
}

}  // namespace freeboard
