#include "sites/dam/dam_probability.hpp"

#include <algorithm>
#include <cmath>

#include "core/results/highlight.hpp"
#include "math/reliability/rare_event.hpp"

namespace freeboard::inline sites {
namespace {

/// With no routing to pay for, the search can go as far as probabilities can be represented.
constexpr double reach_at_start = 37;

BatchFunction margin_at_start(const DamModel& model, const RandomInputs& inputs) {
    return inputs.in_normal_space(
        [&model](const Points& values) { return model.freeboard(values, model.initial_levels(values)); });
}

}  // namespace

Estimate probability_at_start(const DamModel& model, double target_cv, RandomStream stream) {
    const RandomInputs inputs = model.inputs_at_start();
    return rare_event_probability({margin_at_start(model, inputs), inputs.effects(), {}, reach_at_start},
                                  target_cv / 2, stream.branch("start"));
}

OvertoppingProbability overtopping_probability(const DamRouter& router, DamLoad load, double target_cv,
                                               RandomStream stream) {
    const Estimate at_start = probability_at_start(DamModel(router, load), target_cv, stream);
    Estimate total{at_start.probability, at_start.standard_error, at_start.converged};

    const auto states = router.states();
    for (std::size_t i = 0; i < states.size(); ++i) {
        load.state = states[i];
        const DamModel model(router, load);
        const RandomInputs& inputs = model.inputs();
        const RareEvent event{
            inputs.in_normal_space([&](const Points& values) { return model.margin(values); }),
            inputs.effects(), RareEvent::KnownPart{margin_at_start(model, inputs), at_start.probability}};
        const Estimate part = rare_event_probability(event, target_cv * std::sqrt(0.75), stream.branch(i));
        total.probability += states[i].chance * (part.probability - at_start.probability);
        total.standard_error = std::hypot(total.standard_error, states[i].chance * part.standard_error);
        total.converged = total.converged && part.converged;
    }
    total.probability = std::min(total.probability, 1.0);
    total.add_numerical_error(routing_cv);
    return {total, at_start};
}

void warn_of_probability(const Estimate& total, const Estimate& at_start, Results& results) {
    if (!total.converged) {
        results.warn(
            codes.precision_missed,
            "some probabilities did not reach sampling.target_cv within the work limit; see probability_se");
    }
    if (total.probability > smallest_promised && at_start.probability > total.probability / 2) {
        results.warn(
            codes.overtopped_at_start,
            "over half of some probabilities is the chance that the starting level, with any wind rise, is "
            "above the crest before the flood arrives; if the reservoir is never that full, give "
            "initial_level a max");
    }
}

}  // namespace freeboard::inline sites
