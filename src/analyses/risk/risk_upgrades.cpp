#include "analyses/risk/risk_upgrades.hpp"

#include <algorithm>

#include "analyses/risk/river_inputs.hpp"

namespace freeboard::inline analyses {

namespace {

void scale(ByMeasure<LossTables>& losses, const Upgrade& upgrade) {
    losses[life_measure].factor *= upgrade.life_loss_factor;
    losses[damage_measure].factor *= upgrade.damage_factor;
}

RiskModel upgraded(RiskModel model, const Upgrade& upgrade, const LoadSource& load) {
    for (FailureMode& mode : model.modes) {
        Response& response = mode.response;
        response.shift += mode.follows_crest ? upgrade.crest_raise : 0;
        mode.pool_lowering += upgrade.pool_lowering;
        if (mode.has_dams_rating && load.dam) {
            response.rating = spillway_rating(load.dam->dam);
            response.settle();
        }
        if (mode.id == upgrade.mode) {
            response.shift += upgrade.strength_raise;
            response.factor *= upgrade.probability_factor;
        }
        if (mode.id == upgrade.mode || upgrade.mode.empty()) {
            scale(mode.losses, upgrade);
        }
    }
    if (upgrade.mode.empty()) {
        scale(model.without_failure, upgrade);
    }
    return model;
}

std::string obstacle_to(const Upgrade& upgrade, const RiskModel& model) {
    const auto mode = std::ranges::find(model.modes, upgrade.mode, &FailureMode::id);
    if (!upgrade.mode.empty() && mode == model.modes.end()) {
        return "the site has no mode " + upgrade.mode;
    }
    if (upgrade.strength_raise > 0 && mode->hazard) {
        return "strength_raise is a height, and the mode " + upgrade.mode + " has a hazard of its own";
    }
    if (upgrade.crest_raise > 0 && std::ranges::none_of(model.modes, &FailureMode::follows_crest)) {
        return "no mode has follows_crest";
    }
    return "";
}

/// Only the fitted flood curve is needed, which spares its ensemble.
LoadSource upgraded(LoadSource source, const Upgrade& upgrade) {
    if (source.dam) {
        source.dam = upgraded(*source.dam, upgrade);
        source.crest = source.dam->dam.crest_level.from_normal(0);
        if (const FrequencyPointer flood = source.dam->flood) {
            source.dam->flood = given_curve("", flood->distribution().value());
        }
    }
    return source;
}

/// An upgrade is judged by what it does to the losses of the whole river.
WeighedRisk river_risk_after(const RiskInputs& inputs, const Upgrade& upgrade) {
    LoadSource source = upgraded(inputs.load, upgrade);
    RiskModel model = upgraded(inputs.model, upgrade, source);
    RiverDam dam = inputs.river->dam(inputs.place);
    dam.year = upgraded(dam.year, upgrade);
    if (dam.strength_by_modes) {
        const FailureInputs stated = dam.losses_by_modes;
        dam.adopt_modes(model);
        dam.losses_by_modes = stated;
    }
    const DamOnRiver after = inputs.river->after(inputs.place, dam);
    take_load_from_river(dam, after, source);
    SiteLoad load(source);
    take_losses_from_river(inputs, dam, after, load.curve(), model);
    WeighedRisk risk = weighed(*precise_risk(model, load, inputs), inputs.sampling.target_cv);
    risk.elsewhere = after.elsewhere;
    return risk;
}

}  // namespace

WeighedRisk weighed(const TotalRisk& risk, double target_cv) {
    const auto known = [&](std::size_t measure, double RiskFigures::*figure) {
        return risk.model().has_measure(measure) ? risk.figures().back()[measure].*figure : missing;
    };
    Estimate failure = risk.failure();
    // Past this, more samples would not lessen the error.
    constexpr double least_cv = 0.006;
    failure.converged = failure.standard_error <= std::max(target_cv, least_cv) * failure.probability;
    return {failure, known(life_measure, &RiskFigures::incremental),
            known(damage_measure, &RiskFigures::incremental), known(life_measure, &RiskFigures::total),
            known(damage_measure, &RiskFigures::total)};
}

std::unique_ptr<TotalRisk> precise_risk(const RiskModel& model, SiteLoad& load, const RiskInputs& inputs) {
    for (;;) {
        auto risk = std::make_unique<TotalRisk>(model, load.curve(), inputs.stream);
        if (weighed(*risk, inputs.sampling.target_cv).failure.converged || !load.refine()) {
            return risk;
        }
    }
}

void add_risk_upgrades(const RiskInputs& inputs, const SiteLoad& load, const TotalRisk& risk,
                       Results& results) {
    const double target_cv = inputs.sampling.target_cv;
    const auto risk_after = [&](const Upgrade& upgrade) {
        if (inputs.river) {
            return river_risk_after(inputs, upgrade);
        }
        if (!inputs.load.dam || !upgrade.changes_routing()) {
            return weighed(
                TotalRisk(upgraded(inputs.model, upgrade, inputs.load), load.curve(), inputs.stream),
                target_cv);
        }
        const LoadSource source = upgraded(inputs.load, upgrade);
        const RiskModel model = upgraded(inputs.model, upgrade, source);
        SiteLoad changed(source);
        return weighed(*precise_risk(model, changed, inputs), target_cv);
    };
    const auto obstacle = [&](const Upgrade& upgrade) { return obstacle_to(upgrade, inputs.model); };
    const auto& dam = inputs.load.dam;
    UpgradeSubject subject{dam ? &*dam : nullptr, weighed(risk, target_cv), obstacle, risk_after};
    if (inputs.river) {
        subject.risk.elsewhere = inputs.river->risk()->dams[inputs.place].elsewhere;
        subject.river = inputs.river->id();
    }
    weigh_upgrades(subject, inputs.member, results);
}

}  // namespace freeboard::inline analyses
