#include "analyses/load_resistance/load_resistance.hpp"

#include <algorithm>
#include <utility>

#include "analyses/load_resistance/tables.hpp"
#include "analyses/sensitivity/indices.hpp"

namespace freeboard::inline analyses {

Model load_resistance_model(const Distribution& load, const Distribution& resistance,
                            const std::vector<Correlation>& correlations) {
    Model model;
    model.load = coordinate(model.inputs.add("load", load, Effect::loads));
    model.resistance = coordinate(model.inputs.add("resistance", resistance, Effect::resists));
    model.inputs.correlate(correlations);
    model.margin = [](const Points& values) {
        std::vector<double> margins(values.count());
        std::ranges::transform(values.column(1), values.column(0), margins.begin(), std::minus{});
        return margins;
    };
    model.reach = 30;
    return model;
}

AnalysisPointer make_load_resistance(Model model, MethodSettings settings) {
    const std::size_t count = settings.methods.size();
    return make_analysis(count, [model = std::move(model), settings = std::move(settings)](std::size_t item,
                                                                                           Results& results) {
        const ReliabilityResult result = settings.assess(model, settings.methods[item], results);
        if (item == 0) {
            add_sensitivity({"load_resistance"}, model.inputs, model.margin, settings.sampling.samples,
                            settings.stream, results);
        }
        results.add(LoadResistanceRow{.method = settings.methods[item],
                                      .probability = result.probability,
                                      .probability_se = result.probability_se,
                                      .beta = result.beta});
    });
}

}  // namespace freeboard::inline analyses
