#include "analyses/risk/river_inputs.hpp"

#include <algorithm>
#include <cmath>

#include "risk/sum/total_risk.hpp"

namespace freeboard::inline analyses {

namespace {

/// The flood's modes add `scale` times the table's own increment.
void set_losses(std::size_t measure, const LossByLevel& flood, double scale, const LossByLevel& dry_day,
                RiskModel& model) {
    std::vector<double> with_failure;
    for (std::size_t row = 0; row < flood.levels.size(); ++row) {
        with_failure.push_back(std::lerp(flood.without_failure[row], flood.with_failure[row], scale));
    }
    model.without_failure[measure].periods = {as_table(flood.levels, flood.without_failure)};
    for (FailureMode& mode : model.modes) {
        mode.losses[measure].periods = {mode.hazard ? as_table(dry_day.levels, dry_day.with_failure)
                                                    : as_table(flood.levels, with_failure)};
    }
}

/// Over the failures that floods bring, before any upgrade scales their losses.
ByMeasure<double> losses_per_failure(RiskModel model, const LoadPointer& flood, RandomStream stream) {
    std::erase_if(model.modes, [](const FailureMode& mode) { return mode.hazard != nullptr; });
    if (model.modes.empty()) {
        return {};
    }
    for (std::size_t measure = 0; measure < measure_names.size(); ++measure) {
        model.without_failure[measure].factor = 1;
        for (FailureMode& mode : model.modes) {
            mode.losses[measure].factor = 1;
        }
    }
    const TotalRisk risk(model, flood, stream);
    const auto& [lives, damage] = risk.figures().back();
    return {lives.incremental / lives.failure_probability, damage.incremental / damage.failure_probability};
}

}  // namespace

void take_load_from_river(const RiverDam& dam, const DamOnRiver& figures, LoadSource& load) {
    if (figures.levels && !load.pool) {
        load.river = {
            river_load(*figures.levels, dam.year.dam.reservoir->highest_tabulated_level(), figures.levels_cv),
            figures.overtopping.probability, figures.overtopping_spread};
    }
}

void take_losses_from_river(const RiskInputs& inputs, const RiverDam& dam, const DamOnRiver& figures,
                            const LoadPointer& flood, RiskModel& model) {
    Network network = inputs.river->network();
    if (!network.takes_losses_from_below(inputs.place)) {
        return;
    }
    // A second hazard, such as an earthquake, breaches the dam on a dry day.
    ByMeasure<LossByLevel> dry_day;
    if (std::ranges::any_of(model.modes, [](const FailureMode& mode) { return mode.hazard != nullptr; })) {
        network.places[inputs.place].what = dam;
        dry_day = dry_day_losses(NetworkModel(network), inputs.place);
    }
    // The modes share one breach, so those that fail together cost no more than one.
    model.combination.loss = Combination::JointLoss::max;
    const auto set_all = [&](const ByMeasure<double>& scales) {
        for (std::size_t measure = 0; measure < measure_names.size(); ++measure) {
            if (const auto& table = figures.losses_by_level[measure]) {
                set_losses(measure, *table, scales[measure], dry_day[measure], model);
            }
        }
    };
    set_all({1, 1});
    if (inputs.load.pool) {
        return;
    }
    // The level alone does not decide a loss, so the tables are scaled to the mean that the river's years
    // gave.
    ByMeasure<double> scales = losses_per_failure(model, flood, inputs.stream);
    for (std::size_t measure = 0; measure < scales.size(); ++measure) {
        scales[measure] = scales[measure] > 0 ? figures.loss_per_failure[measure] / scales[measure] : 1;
    }
    set_all(scales);
}

}  // namespace freeboard::inline analyses
