#include "analysis/method_comparison.hpp"

#include <algorithm>
#include <utility>

#include "analysis/levee_model.hpp"
#include "analysis/sensitivity.hpp"
#include "reliability/methods.hpp"
#include "reliability/moment_methods.hpp"

namespace freeboard {

ReliabilityResult MethodSettings::assess(const Model& model, const std::string& method,
                                         Results& results) const {
    ReliabilityResult result = freeboard::assess(model, method, sampling, stream);
    if (!result.warning.empty()) {
        results.warn("the method " + method + " " + result.warning);
    }
    return result;
}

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
    static const TableSpec table{"load_resistance",
                                 {method_column, probability_column, error_column, beta_column}};
    const std::size_t count = settings.methods.size();
    return make_analysis(count, [model = std::move(model), settings = std::move(settings)](std::size_t item,
                                                                                           Results& results) {
        const ReliabilityResult result = settings.assess(model, settings.methods[item], results);
        if (item == 0) {
            add_sensitivity({"load_resistance"}, model.inputs, model.margin, settings.sampling.samples,
                            settings.stream, results);
        }
        results.add_row(table,
                        {settings.methods[item], result.probability, result.probability_se, result.beta});
    });
}

AnalysisPointer make_levee_reliability(Levee levee, NamedInput flow, MethodSettings settings) {
    static const TableSpec table{"levee_reliability",
                                 {method_column,
                                  {"level_mean", Quantity::length, "mean water level, with any wind rise"},
                                  {"level_sd", Quantity::length, "standard deviation of that level"},
                                  probability_column,
                                  error_column,
                                  beta_column}};
    const std::size_t count = settings.methods.size();
    return make_analysis(count, [levee = std::move(levee), flow = std::move(flow),
                                 settings = std::move(settings)](std::size_t item, Results& results) {
        const std::string& method = settings.methods[item];
        const LeveeModel model(levee, flow, settings.sampling, settings.stream);
        const ReliabilityResult result = settings.assess(model.limit_state(), method, results);
        OutputMoments level{missing, missing};
        if (method.starts_with("safety") || std::ranges::count(moment_method_names(), method) > 0) {
            level = output_moments(
                model.inputs(), [&](const Points& values) { return model.levels(values); },
                method.starts_with("safety") ? "mfosm" : method, settings.sampling, settings.stream);
        }
        if (item == 0) {
            const Model limit_state = model.limit_state();
            add_sensitivity({"levee_reliability"}, model.inputs(), limit_state.margin,
                            std::min(settings.sampling.samples, limit_state.sample_limit / 32),
                            settings.stream, results);
            const Points means = model.inputs().at_means(1);
            model.check(flow.distribution.from_normal(0), results);
            model.check(
                model.waterway().capacity(means, 0, means(0, model.inputs().find("top_level").value())),
                results);
        }
        results.add_row(
            table, {method, level.mean, level.sd, result.probability, result.probability_se, result.beta});
    });
}

}  // namespace freeboard
