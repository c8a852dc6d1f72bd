#include "analyses/levee_reliability/levee_reliability.hpp"

#include <algorithm>
#include <utility>

#include "analyses/levee_reliability/tables.hpp"
#include "analyses/sensitivity/indices.hpp"
#include "math/reliability/moment_methods.hpp"
#include "math/stats/normal.hpp"
#include "sites/levee/levee_model.hpp"

namespace freeboard::inline analyses {

namespace {

/// A method that sees only one way of failing takes each level of failure in turn.
ReliabilityResult reliability_by(const std::string& method, const LeveeModel& model,
                                 const MethodSettings& settings, Results& results) {
    if (!model.fragility() || sees_every_failure(method)) {
        return settings.assess(model.limit_state(), method, results);
    }
    ReliabilityResult result;
    double sum = 0;
    for (const auto& [level, share] : model.failure_levels(model.top())) {
        result = settings.assess(model.limit_state(level - model.top()), method, results);
        sum += share * result.probability;
    }
    result.probability = std::min(sum, 1.0);
    result.beta =
        result.probability > 0 && result.probability < 1 ? -normal_quantile(result.probability) : missing;
    return result;
}

}  // namespace

bool sees_every_failure(const std::string& method) {
    return sampling_method(method) || method == "integration" || method == "rare_event";
}

AnalysisPointer make_levee_reliability(Levee levee, NamedInput flow, MethodSettings settings) {
    const std::size_t count = settings.methods.size();
    return make_analysis(count, [levee = std::move(levee), flow = std::move(flow),
                                 settings = std::move(settings)](std::size_t item, Results& results) {
        const std::string& method = settings.methods[item];
        const LeveeModel model(levee, flow, settings.sampling, settings.stream);
        const ReliabilityResult result = reliability_by(method, model, settings, results);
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
        results.add(LeveeReliabilityRow{.method = method,
                                        .level_mean = level.mean,
                                        .level_sd = level.sd,
                                        .probability = result.probability,
                                        .probability_se = result.probability_se,
                                        .beta = result.beta});
    });
}

}  // namespace freeboard::inline analyses
