#include "analyses/risk/river_inputs.hpp"

#include <algorithm>

namespace freeboard {

void take_from_river(const RiskInputs& inputs, const RiverDam& dam, const DamOnRiver& figures,
                     RiskModel& model, LoadSource& load) {
    if (figures.levels && !load.pool) {
        const Estimate& failure = figures.failure;
        load.river = {river_load(*figures.levels, dam.year.dam.reservoir->highest_tabulated_level(),
                                 failure.probability > 0 ? failure.standard_error / failure.probability : 0),
                      figures.overtopping.probability, figures.overtopping_spread};
    }
    Network network = inputs.river->network();
    if (!network.takes_losses_from_below(inputs.place)) {
        return;
    }
    // A second hazard, such as an earthquake, breaches the dam on a dry day.
    ByMeasure<LossByLevel> dry;
    if (std::ranges::any_of(model.modes, [](const FailureMode& mode) { return mode.hazard != nullptr; })) {
        network.places[inputs.place].what = dam;
        dry = dry_day_losses(NetworkModel(network), inputs.place);
    }
    for (std::size_t measure = 0; measure < measure_names.size(); ++measure) {
        const std::optional<LossByLevel>& flood = figures.losses_by_level[measure];
        if (!flood) {
            continue;
        }
        model.without_failure[measure].periods = as_tables(flood->levels, flood->without_failure).periods;
        for (FailureMode& mode : model.modes) {
            const LossByLevel& table = mode.hazard ? dry[measure] : *flood;
            mode.losses[measure].periods = as_tables(table.levels, table.with_failure).periods;
        }
    }
}

}  // namespace freeboard
