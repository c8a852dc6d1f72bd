#include "risk/portfolio/upgrades.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "math/economics/discounting.hpp"
#include "risk/portfolio/tables.hpp"
#include "sites/dam/routing_doubts.hpp"

namespace freeboard::inline risk {
namespace {

/// Why the option cannot be weighed for this site; empty if it can.
std::string obstacle_to(const Upgrade& upgrade, const UpgradeSubject& subject, double dam_length) {
    if (upgrade.cost_per_dam_length > 0 && std::isnan(dam_length)) {
        return "the dam's length is unknown";
    }
    const DamYearInputs* dam = subject.dam;
    if (dam == nullptr && (upgrade.spillway_factor != 1 || upgrade.pool_lowering > 0)) {
        return "no flood is routed through a reservoir here";
    }
    if (dam != nullptr && upgrade.spillway_factor != 1 &&
        std::ranges::all_of(dam->dam.spillways, &Spillway::is_crest)) {
        return "the dam has no weir to lengthen";
    }
    if (dam != nullptr &&
        dam->initial_level.from_normal(0) - upgrade.pool_lowering < dam->dam.reservoir->level_at(0)) {
        return "the pool is not so deep";
    }
    return subject.obstacle(upgrade);
}

double capital_cost(const Upgrade& upgrade, const DamYearInputs* dam, double dam_length) {
    double added_discharge = 0;
    if (dam != nullptr) {
        for (const Weir& weir : dam->dam.mean_weirs()) {
            added_discharge +=
                (upgrade.spillway_factor - 1) * weir.flow(dam->dam.crest_level.mean(), infinity);
        }
    }
    return upgrade.cost + (upgrade.cost_per_dam_length > 0 ? upgrade.cost_per_dam_length * dam_length : 0) +
           upgrade.cost_per_added_discharge * added_discharge;
}

double yearly_cost(const Upgrade& upgrade, const DamYearInputs* dam) {
    if (dam == nullptr) {
        return upgrade.yearly_cost;
    }
    const double pool = dam->initial_level.from_normal(0);
    const Reservoir& reservoir = *dam->dam.reservoir;
    return upgrade.yearly_cost +
           upgrade.yearly_cost_per_lost_storage *
               (reservoir.storage_at(pool) - reservoir.storage_at(pool - upgrade.pool_lowering));
}

void warn_of_outcome(const Upgrade& upgrade, const UpgradeSubject& subject, const WeighedRisk& after,
                     Results& results) {
    if (const DamYearInputs* dam = subject.dam; dam != nullptr && upgrade.crest_raise > 0) {
        warn_if_above_table(dam->dam.crest_level.from_normal(0) + upgrade.crest_raise, *dam->dam.reservoir,
                            "the levels that overtop after the upgrade " + upgrade.id, results);
    }
    if (!after.failure.converged) {
        results.warn(
            codes.precision_missed,
            fmt::format("the risk after the upgrade {} did not reach sampling.target_cv", upgrade.id));
    }
    const WeighedRisk& before = subject.risk;
    const auto warn_if_raised = [&](double from, double to, std::string_view what) {
        if (to > 1.005 * from) {
            results.warn(codes.upgrade_raises_risk,
                         fmt::format("the upgrade {} raises the total yearly {} from {:.3g} to {:.3g}",
                                     upgrade.id, what, from, to));
        }
    };
    warn_if_raised(before.total_life_loss + before.elsewhere.life_loss,
                   after.total_life_loss + after.elsewhere.life_loss, "loss of life");
    warn_if_raised(before.total_damage + before.elsewhere.damage, after.total_damage + after.elsewhere.damage,
                   "damage");
    const bool has_totals = !std::isnan(before.total_life_loss) || !std::isnan(before.total_damage);
    if (!has_totals && !subject.river.empty()) {
        warn_if_raised(before.life_loss + before.elsewhere.life_loss,
                       after.life_loss + after.elsewhere.life_loss, "loss of life on the river");
        warn_if_raised(before.damage + before.elsewhere.damage, after.damage + after.elsewhere.damage,
                       "damage on the river");
    }
    if (!has_totals &&
        after.failure.probability > before.failure.probability + 3 * before.failure.standard_error) {
        warn_if_raised(before.failure.probability, after.failure.probability, "chance of failure");
    }
}

/// Fills in the row's costs for each statistical life saved.
void add_costs_per_life(double yearly_cost, const Upgrade& upgrade, const WeighedRisk& before,
                        const WeighedRisk& after, UpgradeRow& row) {
    if (const double lives =
            before.life_loss - after.life_loss + (before.elsewhere.life_loss - after.elsewhere.life_loss);
        lives > 0) {
        const double damage_saved = (std::isnan(before.damage) ? 0 : before.damage - after.damage) +
                                    (before.elsewhere.damage - after.elsewhere.damage);
        row.cost_per_life_saved = yearly_cost / lives;
        row.adjusted_cost_per_life_saved =
            std::max(yearly_cost - damage_saved - upgrade.yearly_saving, 0.0) / lives;
    }
}

}  // namespace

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

void weigh_upgrades(const UpgradeSubject& subject, const PortfolioMember& member, Results& results) {
    const Portfolio& portfolio = *member.portfolio;
    const bool assumes_lives = portfolio.measure == "life_loss" && std::isnan(subject.risk.life_loss);
    const auto measured = [&](const WeighedRisk& risk, double life_loss_factor) {
        const Measures& others = risk.elsewhere;
        if (assumes_lives) {
            return risk.failure.probability * portfolio.assumed_lives(member.identity.hazard) *
                       life_loss_factor +
                   others.life_loss + others.assumed_life_loss;
        }
        if (portfolio.measure == "life_loss") {
            return risk.life_loss + others.life_loss;
        }
        return portfolio.measure == "damage" ? risk.damage + others.damage
                                             : risk.failure.probability + others.failures;
    };
    const double before = measured(subject.risk, 1);
    if (std::isnan(before)) {
        results.warn(codes.upgrade_not_weighed,
                     "no upgrade is weighed, because the damage of a failure is unknown");
        return;
    }
    std::vector<std::pair<const Upgrade*, WeighedRisk>> outcomes;
    for (const Upgrade& upgrade : member.upgrades) {
        if (const std::string obstacle = obstacle_to(upgrade, subject, member.dam_length);
            !obstacle.empty()) {
            results.warn(codes.upgrade_not_weighed,
                         fmt::format("the upgrade {} is not weighed, because {}", upgrade.id, obstacle));
        } else {
            outcomes.emplace_back(&upgrade, subject.risk_after(upgrade));
            warn_of_outcome(upgrade, subject, outcomes.back().second, results);
        }
    }
    const std::string measure = portfolio.measure + (assumes_lives ? ", assumed from the hazard class" : "");
    for (const double rate : member.interest_rates) {
        const double recovery =
            portfolio.upgrade_life > 0 ? capital_recovery_factor(rate, portfolio.upgrade_life) : missing;
        for (const auto& [upgrade, after] : outcomes) {
            const double yearly = yearly_cost(*upgrade, subject.dam);
            const double cost =
                capital_cost(*upgrade, subject.dam, member.dam_length) + (yearly > 0 ? yearly / recovery : 0);
            UpgradeRow row{
                .interest_rate = rate,
                .upgrade = upgrade->id,
                .cost = cost,
                .probability = after.failure.probability,
                .risk_reduction =
                    before - measured(after, upgrade->mode.empty() ? upgrade->life_loss_factor : 1),
                .measure = measure,
                .in_doubt = member.is_in_doubt ? 1.0 : 0.0,
                .river = subject.river,
                .river_risk = subject.river.empty() ? missing : before};
            add_costs_per_life(cost * recovery, *upgrade, subject.risk, after, row);
            results.add(row);
        }
    }
}

std::string obstacle_without_modes(const Upgrade& upgrade) {
    return upgrade.mode.empty() ? "" : "it changes a failure mode, and only overtopping is counted here";
}

void add_upgrades(const DamYearInputs& dam, const PortfolioMember& member, const RiskOf& risk_of,
                  Results& results) {
    const auto risk_after = [&](const Upgrade& upgrade) {
        const FailureRisk risk = risk_of(upgraded(dam, upgrade));
        return WeighedRisk{risk.failure, risk.life_loss * upgrade.life_loss_factor,
                           risk.damage * upgrade.damage_factor};
    };
    const FailureRisk risk = risk_of(dam);
    weigh_upgrades({&dam, {risk.failure, risk.life_loss, risk.damage}, obstacle_without_modes, risk_after},
                   member, results);
}

}  // namespace freeboard::inline risk
