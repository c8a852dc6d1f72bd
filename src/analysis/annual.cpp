#include "analysis/annual.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "analysis/annual_probability.hpp"
#include "analysis/dam_probability.hpp"
#include "analysis/sensitivity.hpp"
#include "analysis/stage_frequency.hpp"
#include "frequency/sample_statistics.hpp"
#include "reliability/line_search.hpp"
#include "stats/normal.hpp"

namespace freeboard {
namespace {

constexpr std::size_t stage_samples = 512;
constexpr std::size_t most_stage_samples = 32768;

/// The output is the reliability index of a year with everything but its flood known. The flood's own axis
/// stands for the uncertainty of its curve: it picks among the replicates, ordered by the risk that they
/// give.
void add_annual_sensitivity(const AnnualInputs& in, const DamModel& model, const FloodLadder& ladder,
                            const std::vector<double>& risks, Results& results) {
    std::vector<std::size_t> order(risks.size());
    std::iota(order.begin(), order.end(), 0);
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
                                                : ladder.replicate_chance_above(order[rank], scores[i]);
            scores[i] =
                std::clamp(-normal_quantile(chance), FloodLadder::lowest_score, FloodLadder::highest_score);
        }
        return scores;
    };
    if (model.inputs().is_correlated() || model.inputs().effects().front() != Effect::loads) {
        results.warn(
            "the sensitivity of annual takes the inputs as independent, and one flood as parting the safe "
            "from the unsafe");
    }
    add_sensitivity({"annual"}, inputs, index, in.sampling.samples, in.stream, results);
}

void run_annual(const AnnualInputs& in, Results& results) {
    const DamRouter router(in.dam);
    router.check_continuity(results);
    const FloodLadder ladder(*in.flood);
    const DamLoad load{
        ladder.scale(), in.initial_level, in.wind ? std::optional(in.wind->coincident()) : std::nullopt, {}};
    const auto [overtopping, event] =
        annual_probability(router, load, ladder, in.sampling.target_cv, in.stream.branch("probability"));
    warn_of_probability(
        overtopping, probability_at_start(DamModel(router, load), in.sampling.target_cv, in.stream), results);

    for (std::size_t samples = stage_samples;; samples *= 4) {
        const StageResponse response(router, load, ladder, samples, in.stream.branch("stages"));
        Results trial = results;
        const FailureRisk risk =
            assess_failure(in.failure, response, overtopping, in.dam.crest_level.from_normal(0), trial);
        const bool precise =
            !in.failure.fragility ||
            risk.failure.standard_error <= in.sampling.target_cv / 2 * risk.failure.probability;
        if (!precise && samples < most_stage_samples) {
            continue;
        }
        results = std::move(trial);
        if (risk.failure.standard_error > in.sampling.target_cv * risk.failure.probability &&
            in.failure.fragility) {
            results.warn("failure_probability did not reach sampling.target_cv; see failure_probability_se");
        }
        if (response.was_cut_short()) {
            results.warn(cut_short_warning);
        }
        const auto risks = ladder.replicated(event);
        const Spread spread = risks.empty() ? Spread{} : spread_of(risks);
        const auto chance = [](double value) { return std::clamp(value, 0.0, 1.0); };
        results.add_row(annual_table(),
                        {overtopping.probability, overtopping.standard_error, chance(spread.mean),
                         chance(spread.lower), chance(spread.upper), risk.failure.probability, risk.life_loss,
                         risk.damage, risk.failure.standard_error});
        add_stage_frequency(response, ladder, *in.dam.reservoir, results);
        if (in.with_sensitivity) {
            add_annual_sensitivity(in, DamModel(router, load), ladder, risks, results);
        }
        return;
    }
}

}  // namespace

const TableSpec& annual_table() {
    static const TableSpec spec{
        "annual",
        {annual_probability_column,
         {"probability_se", Quantity::number, "standard error of the probability"},
         {"expected_probability", Quantity::number,
          "the probability, averaged over the flood curve's uncertainty"},
         {"lower", Quantity::number, "5% bound of the probability"},
         {"upper", Quantity::number, "95% bound of the probability"},
         {"failure_probability", Quantity::number, "yearly probability of failure"},
         {"life_loss", Quantity::number, "yearly incremental loss of life"},
         {"damage", Quantity::money, "yearly incremental damage"},
         {"failure_probability_se", Quantity::number, "standard error of the failure probability"}}};
    return spec;
}

AnalysisPointer make_annual(AnnualInputs inputs) {
    return make_analysis(1, [inputs = std::move(inputs)](std::size_t /*item*/, Results& results) {
        run_annual(inputs, results);
    });
}

}  // namespace freeboard
