#include "portfolio/upgrades.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "dam/routing_doubts.hpp"
#include "economics/discounting.hpp"
#include "portfolio/tables.hpp"

namespace freeboard {
namespace {

DamYearInputs upgraded(DamYearInputs dam, const Upgrade& upgrade) {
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
std::string obstacle_to(const Upgrade& upgrade, const DamYearInputs& dam, double dam_length) {
    if (upgrade.cost_per_dam_length > 0 && std::isnan(dam_length)) {
        return "the dam's length is unknown";
    }
    if (upgrade.spillway_factor != 1 && std::ranges::all_of(dam.dam.spillways, &Spillway::is_crest)) {
        return "the dam has no weir to lengthen";
    }
    return dam.initial_level.from_normal(0) - upgrade.pool_lowering < dam.dam.reservoir->level_at(0)
               ? "the pool is not so deep"
               : "";
}

double capital_cost(const Upgrade& upgrade, const DamYearInputs& dam, double dam_length) {
    double added_discharge = 0;
    for (const Weir& weir : dam.dam.mean_weirs()) {
        added_discharge += (upgrade.spillway_factor - 1) * weir.flow(dam.dam.crest_level.mean(), infinity);
    }
    return upgrade.cost + (upgrade.cost_per_dam_length > 0 ? upgrade.cost_per_dam_length * dam_length : 0) +
           upgrade.cost_per_added_discharge * added_discharge;
}

double yearly_cost(const Upgrade& upgrade, const DamYearInputs& dam) {
    const double pool = dam.initial_level.from_normal(0);
    const Reservoir& reservoir = *dam.dam.reservoir;
    return upgrade.yearly_cost +
           upgrade.yearly_cost_per_lost_storage *
               (reservoir.storage_at(pool) - reservoir.storage_at(pool - upgrade.pool_lowering));
}

}  // namespace

void add_upgrades(const DamYearInputs& dam, const PortfolioMember& member, const RiskOf& risk_of,
                  Results& results) {
    const Portfolio& portfolio = *member.portfolio;
    const bool assumes_lives = portfolio.measure == "life_loss" && !dam.failure.life_loss;
    const auto measured = [&](const FailureRisk& risk) {
        if (assumes_lives) {
            return risk.failure.probability * portfolio.assumed_lives(member.identity.hazard);
        }
        if (portfolio.measure == "life_loss") {
            return risk.life_loss;
        }
        return portfolio.measure == "damage" ? risk.damage : risk.failure.probability;
    };
    const double before = measured(risk_of(dam));
    if (std::isnan(before)) {
        results.warn(codes.upgrade_not_weighed,
                     "no upgrade is weighed, because the damage of a failure is unknown");
        return;
    }
    std::vector<std::pair<const Upgrade*, FailureRisk>> outcomes;
    for (const Upgrade& upgrade : member.upgrades) {
        if (const std::string obstacle = obstacle_to(upgrade, dam, member.dam_length); !obstacle.empty()) {
            results.warn(codes.upgrade_not_weighed,
                         fmt::format("the upgrade {} is not weighed, because {}", upgrade.id, obstacle));
        } else {
            const DamYearInputs after = upgraded(dam, upgrade);
            if (upgrade.crest_raise > 0) {
                warn_if_above_table(after.dam.crest_level.from_normal(0), *dam.dam.reservoir,
                                    "the levels that overtop after the upgrade " + upgrade.id, results);
            }
            if (!outcomes.emplace_back(&upgrade, risk_of(after)).second.failure.converged) {
                results.warn(codes.precision_missed,
                             fmt::format("the risk after the upgrade {} did not reach sampling.target_cv",
                                         upgrade.id));
            }
        }
    }
    const std::string measure = portfolio.measure + (assumes_lives ? ", assumed from the hazard class" : "");
    for (const double rate : member.interest_rates) {
        for (const auto& [upgrade, after] : outcomes) {
            const double yearly = yearly_cost(*upgrade, dam);
            const double cost =
                capital_cost(*upgrade, dam, member.dam_length) +
                (yearly > 0 ? yearly / capital_recovery_factor(rate, portfolio.upgrade_life) : 0);
            results.add(UpgradeRow{.interest_rate = rate,
                                   .upgrade = upgrade->id,
                                   .cost = cost,
                                   .probability = after.failure.probability,
                                   .risk_reduction = before - measured(after),
                                   .measure = measure,
                                   .in_doubt = member.is_in_doubt ? 1.0 : 0.0});
        }
    }
}

}  // namespace freeboard
