#include "analyses/annual/annual_sensitivity.hpp"

#include <algorithm>

#include "analyses/sensitivity/indices.hpp"
#include "math/reliability/line_search.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline analyses {

void add_annual_sensitivity(const SiteModel& site, ReservoirLevels& levels, Results& results) {
    constexpr std::size_t most_members = 10000;
    const DamModel model = levels.dam();
    const FloodLadder& ladder = levels.ladder();
    const std::vector<double> risks = ladder.by_member(levels.overtopping_floods());
    std::vector<std::size_t> order = ladder.ensemble().even_sample(most_members);
    std::ranges::stable_sort(order, {}, [&](std::size_t each) { return risks[each]; });
    RandomInputs inputs;
    inputs.add("flood", make_distribution("normal", {{"mean", 0}, {"sd", risks.empty() ? 0 : 1}}));
    for (std::size_t column = 1; column < model.inputs().all().size(); ++column) {
        inputs.add(model.inputs().all()[column].name, model.inputs().all()[column].distribution);
    }
    std::vector<double> direction(inputs.all().size());
    direction[0] = 1;
    const BatchFunction margin = [&](Points values) {
        for (double& flood : values.column(0)) {
            flood = ladder.scale().from_normal(flood);
        }
        return model.margin(values);
    };
    const BatchFunction index = [&](const Points& values) {
        Points origins = values;
        std::ranges::fill(origins.column(0), 0);
        auto scores =
            find_crossings(margin, origins, direction, {.guess = 3, .reach = FloodLadder::highest_score});
        for (std::size_t i = 0; i < scores.size(); ++i) {
            const auto rank = std::min(
                static_cast<std::size_t>(normal_cdf(values(i, 0)) * static_cast<double>(order.size())),
                order.size() - 1);
            const double chance = order.empty() ? ladder.chance_above(scores[i])
                                                : ladder.member_chance_above(order[rank], scores[i]);
            scores[i] =
                std::clamp(-normal_quantile(chance), FloodLadder::lowest_score, FloodLadder::highest_score);
        }
        return scores;
    };
    if (model.inputs().is_correlated() || model.inputs().effects().front() != Effect::loads) {
        results.warn(
            codes.method_doubtful,
            "the sensitivity of annual takes the inputs as independent, and one flood as parting the safe "
            "from the unsafe");
    }
    add_sensitivity({"annual"}, inputs, index, site.sampling.samples, site.stream.branch("annual"), results);
}

}  // namespace freeboard::inline analyses
