#include "risk/portfolio/upgrades.hpp"

#include <fmt/core.h>

#include <cmath>
#include <string>
#include <vector>

#include "math/economics/discounting.hpp"
#include "risk/portfolio/tables.hpp"
#include "sites/dam/routing_warnings.hpp"

namespace freeboard::inline risk {

namespace {

Measures measures_of(Assessment& assessment) {
    const YearlyRisk& risk = assessment.decisive_risk();
    const auto known = [](double loss) { return std::isnan(loss) ? 0 : loss; };
    const double failures = risk.failure.probability;
    return {known(risk.incremental[life_measure]),
            known(risk.incremental[damage_measure]),
            failures,
            std::isnan(risk.incremental[life_measure]) ? failures * assessment.model().assumed_life_loss : 0,
            known(risk.total[life_measure]),
            known(risk.total[damage_measure])};
}

void warn_of_outcome(const Upgrade& upgrade, const UpgradeSubject& subject, const Saving& saving,
                     Results& results) {
    const SiteModel& model = subject.assessment.model();
    if (model.is_routed() && upgrade.change.crest_raise > 0) {
        warn_if_above_table(model.dam.crest_level.from_normal(0) + upgrade.change.crest_raise,
                            *model.dam.reservoir, "the levels that overtop after the upgrade " + upgrade.id,
                            results);
    }
    if (!saving.failure.converged) {
        results.warn(
            codes.precision_missed,
            fmt::format("the risk after the upgrade {} did not reach sampling.target_cv", upgrade.id));
    }
    const auto warn_if_raised = [&](double from, double to, std::string_view what) {
        if (to > 1.005 * from) {
            results.warn(codes.upgrade_raises_risk,
                         fmt::format("the upgrade {} raises the total yearly {} from {:.3g} to {:.3g}",
                                     upgrade.id, what, from, to));
        }
    };
    const Measures before = subject.river_risk.value_or(measures_of(subject.assessment));
    const Measures after = before - saving.saved;
    warn_if_raised(before[first_total_measure + life_measure], after[first_total_measure + life_measure],
                   "loss of life");
    warn_if_raised(before[first_total_measure + damage_measure], after[first_total_measure + damage_measure],
                   "damage");
    const Estimate& failure = subject.assessment.decisive_risk().failure;
    if (saving.failure.probability >
        failure.probability + 3 * std::hypot(failure.standard_error, saving.failure.standard_error)) {
        warn_if_raised(failure.probability, saving.failure.probability, "chance of failure");
    }
}

}  // namespace

Measures objective_of(const Portfolio& portfolio) {
    Measures weights{};
    weights[life_measure] = weights[assumed_life_measure] =
        static_cast<double>(portfolio.measure == "life_loss");
    weights[damage_measure] = static_cast<double>(portfolio.measure == "damage");
    weights[failure_measure] = static_cast<double>(portfolio.measure == "probability");
    return weights;
}

std::string obstacle_to_upgrade(const Upgrade& upgrade, const SiteModel& model) {
    return upgrade.cost_per_dam_length > 0 && std::isnan(model.dam_length)
               ? "the dam's length is unknown"
               : obstacle_to_change(upgrade.change, model);
}

double present_cost(const Upgrade& upgrade, const SiteModel& model, const Portfolio& portfolio, double rate) {
    double capital =
        upgrade.cost + (upgrade.cost_per_dam_length > 0 ? upgrade.cost_per_dam_length * model.dam_length : 0);
    double yearly = upgrade.yearly_cost;
    if (model.is_routed()) {
        for (const Weir& weir : model.dam.mean_weirs()) {
            capital += upgrade.cost_per_added_discharge * (upgrade.change.spillway_factor - 1) *
                       weir.flow(model.dam.crest_level.mean(), infinity);
        }
        const double pool = model.initial_level.from_normal(0);
        const Reservoir& reservoir = *model.dam.reservoir;
        yearly += upgrade.yearly_cost_per_lost_storage *
                  (reservoir.storage_at(pool) - reservoir.storage_at(pool - upgrade.change.pool_lowering));
    }
    return capital + (yearly > 0 ? yearly / capital_recovery_factor(rate, portfolio.upgrade_life) : 0);
}

Saving saving_between(Assessment& before, Assessment& after, const Portfolio& portfolio) {
    const auto error_of = [&](Assessment& assessment) {
        const Estimate& failure = assessment.decisive_risk().failure;
        return failure.probability > 0 ? weighed(measures_of(assessment), objective_of(portfolio)) *
                                             failure.standard_error / failure.probability
                                       : 0;
    };
    // The two share their random numbers, so this errs on the large side.
    return {after.decisive_risk().failure, measures_of(before) - measures_of(after),
            std::hypot(error_of(before), error_of(after))};
}

void add_upgrades(const UpgradeSubject& subject, const Portfolio& portfolio, Results& results) {
    const SiteModel& model = subject.assessment.model();
    const ByMeasure<double>& losses = subject.assessment.decisive_risk().incremental;
    if (portfolio.measure == "damage" && std::isnan(losses[damage_measure])) {
        results.warn(codes.upgrade_not_weighed,
                     "no upgrade is weighed, because the damage of a failure is unknown");
        return;
    }
    std::vector<std::pair<const Upgrade*, Saving>> savings;
    for (const Upgrade& upgrade : model.upgrades) {
        if (const std::string obstacle = obstacle_to_upgrade(upgrade, model); !obstacle.empty()) {
            results.warn(codes.upgrade_not_weighed,
                         fmt::format("the upgrade {} is not weighed, because {}", upgrade.id, obstacle));
        } else {
            savings.emplace_back(&upgrade, subject.saving_of(upgrade));
            warn_of_outcome(upgrade, subject, savings.back().second, results);
        }
    }
    const bool assumes_lives = portfolio.measure == "life_loss" && std::isnan(losses[life_measure]);
    const std::string measure = portfolio.measure + (assumes_lives ? ", assumed from the hazard class" : "");
    const Measures objective = objective_of(portfolio);
    for (const double rate : subject.interest_rates) {
        const double recovery =
            portfolio.upgrade_life > 0 ? capital_recovery_factor(rate, portfolio.upgrade_life) : missing;
        for (const auto& [upgrade, saving] : savings) {
            const double cost = present_cost(*upgrade, model, portfolio, rate);
            const double lives = saving.saved[life_measure] > 0 ? saving.saved[life_measure] : missing;
            const double net_cost = cost * recovery - saving.saved[damage_measure] - upgrade->yearly_saving;
            results.add(UpgradeRow{
                .interest_rate = rate,
                .upgrade = upgrade->id,
                .cost = cost,
                .probability = saving.failure.probability,
                .risk_reduction = weighed(saving.saved, objective),
                .measure = measure,
                .in_doubt = subject.is_in_doubt ? 1.0 : 0.0,
                .cost_per_life_saved = cost * recovery / lives,
                .adjusted_cost_per_life_saved = (net_cost < 0 ? 0 : net_cost) / lives,
                .river = subject.river,
                .river_risk = subject.river_risk ? weighed(*subject.river_risk, objective) : missing,
                .probability_se = saving.failure.standard_error,
                .risk_reduction_se = saving.standard_error});
        }
    }
}

}  // namespace freeboard::inline risk
