#include "analyses/annual/river_annual.hpp"

#include "risk/cascade/river.hpp"
#include "sites/dam/dam_probability.hpp"

namespace freeboard::inline analyses {

namespace {

/// The river's mean losses in a failure, at this chance of failing.
FailureRisk risk_at(const Estimate& failure, const DamOnRiver& dam) {
    FailureRisk risk{.failure = failure,
                     .life_loss = failure.probability * dam.loss_per_failure[life_measure],
                     .damage = failure.probability * dam.loss_per_failure[damage_measure],
                     .lives_per_failure = dam.harm_per_failure[life_measure]};
    for (const auto& [lives, share] : dam.fn_shares) {
        risk.fn_pairs.push_back({lives, share * failure.probability});
    }
    return risk;
}

/// Only the river knows the level that comes from above.
AnnualFigures figures_below_others(const AnnualInputs& inputs, const DamOnRiver& dam, Results& results) {
    warn_of_probability(dam.overtopping, dam.overtopped_at_start, results);
    if (dam.overtopping.converged && !dam.failure.converged) {
        results.warn(codes.precision_missed,
                     "failure_probability did not reach sampling.target_cv; see failure_probability_se");
    }
    if (inputs.with_sensitivity) {
        results.warn(codes.result_missing, "annual has no sensitivity for a dam that lies below others");
    }
    if (dam.overtopping.probability == 0) {
        results.warn(
            codes.result_missing,
            "no year that was routed overtops this dam, so its probability is too small to find, and "
            "has no bounds");
    }
    return {dam.overtopping, dam.overtopping_spread, dam.failure_spread.upper, risk_at(dam.failure, dam),
            stage_curve(dam.levels.value().still)};
}

/// A dam at the top has the probabilities that it would have alone.
AnnualFigures figures_at_top(const AnnualInputs& inputs, const DamOnRiver& dam, Results& results) {
    AnnualFigures figures = figures_alone(inputs, results);
    if (inputs.river->dam(inputs.place).strength_by_modes) {
        figures.risk = risk_at(dam.failure, dam);
        figures.failure_upper = dam.failure_spread.upper;
    } else if (inputs.river->network().takes_losses_from_below(inputs.place)) {
        figures.risk = risk_at(figures.risk.failure, dam);
    }
    return figures;
}

/// An upgrade is judged by what it does to the losses of the whole river.
void add_river_upgrades(const AnnualInputs& inputs, const DamOnRiver& before, Results& results) {
    const auto weighed = [](const DamOnRiver& dam, const Upgrade& upgrade) {
        const FailureRisk own = risk_at(dam.failure, dam);
        return WeighedRisk{.failure = own.failure,
                           .life_loss = own.life_loss * upgrade.life_loss_factor,
                           .damage = own.damage * upgrade.damage_factor,
                           .elsewhere = dam.elsewhere};
    };
    const auto risk_after = [&](const Upgrade& upgrade) {
        RiverDam changed = inputs.river->dam(inputs.place);
        changed.year = upgraded(changed.year, upgrade);
        return weighed(upgrade.changes_routing() ? inputs.river->after(inputs.place, changed) : before,
                       upgrade);
    };
    weigh_upgrades(
        {&inputs.year, weighed(before, {}), obstacle_without_modes, risk_after, inputs.river->id()},
        inputs.member, results);
}

}  // namespace

void run_river_annual(const AnnualInputs& inputs, Results& results) {
    const Network& network = inputs.river->network();
    const auto risk = inputs.river->risk();
    const DamOnRiver& dam = risk->dams[inputs.place];
    warn_of_river_routing(risk->was_cut_short, risk->was_coarse, results);
    warn_of_river_losses(network, inputs.place, dam, results);
    add_annual_figures(inputs,
                       network.has_dam_above(inputs.place) ? figures_below_others(inputs, dam, results)
                                                           : figures_at_top(inputs, dam, results),
                       results);
    if (!inputs.member.upgrades.empty()) {
        add_river_upgrades(inputs, dam, results);
    }
}

}  // namespace freeboard::inline analyses
