#include "analysis/annual.hpp"

#include <utility>

#include "analysis/annual_probability.hpp"
#include "analysis/annual_sensitivity.hpp"
#include "analysis/dam_probability.hpp"
#include "analysis/design_hydrograph.hpp"
#include "analysis/ranking.hpp"
#include "analysis/routing_doubts.hpp"
#include "analysis/stage_frequency.hpp"
#include "analysis/upgrades.hpp"

namespace freeboard {
namespace {

constexpr double shown_return_period = 1000;
constexpr std::size_t stage_samples = 512;
constexpr std::size_t most_stage_samples = 32768;

const TableSpec& annual_table() {
    static const TableSpec spec{
        "annual",
        {yearly::probability,
         {"probability_se", Quantity::number, "standard error of the probability"},
         yearly::expected,
         yearly::lower,
         yearly::upper,
         yearly::failure,
         yearly::life_loss,
         yearly::damage,
         {"failure_probability_se", Quantity::number, "standard error of the failure probability"},
         {"crest_level", Quantity::length, "median level of the crest"}}};
    return spec;
}

/// A dam's year, worked out as far as its overtopping probability.
class DamYear {
public:
    DamYear(const AnnualInputs& inputs, const FrequencyCurve& flood)
        : in_(inputs),
          router_(inputs.dam),
          ladder_(flood),
          load_{ladder_.scale(),
                inputs.initial_level,
                inputs.wind ? std::optional(inputs.wind->coincident()) : std::nullopt,
                {}},
          overtopping_(annual_probability(router_, load_, ladder_, inputs.sampling.target_cv,
                                          inputs.stream.branch("probability"))) {}

    /// Routes more responses until a fragility curve's probability is precise enough.
    FailureRisk assess(Results& results) {
        for (std::size_t samples = stage_samples;; samples *= 4) {
            response_.emplace(router_, load_, ladder_, samples, in_.stream.branch("stages"));
            Results trial = results;
            FailureRisk risk = assess_failure(in_.failure, *response_, overtopping_.estimate,
                                              in_.dam.crest_level.from_normal(0), trial);
            if (is_within(risk, in_.sampling.target_cv / 2) || samples >= most_stage_samples) {
                results = std::move(trial);
                risk.failure.converged =
                    in_.failure.fragility ? is_within(risk, in_.sampling.target_cv) : risk.failure.converged;
                return risk;
            }
        }
    }

    void report(Results& results) {
        const Estimate& estimate = overtopping_.estimate;
        router_.check_continuity(results);
        warn_of_probability(
            estimate, probability_at_start(DamModel(router_, load_), in_.sampling.target_cv, in_.stream),
            results);
        const FailureRisk risk = assess(results);
        if (in_.failure.fragility && !risk.failure.converged) {
            results.warn("failure_probability did not reach sampling.target_cv; see failure_probability_se");
        }
        if (response_->was_cut_short()) {
            warn_of_cut_short(results);
        }
        const Spread spread = ladder_.spread(overtopping_.weights);
        results.add_row(annual_table(),
                        {estimate.probability, estimate.standard_error, spread.mean, spread.lower,
                         spread.upper, risk.failure.probability, risk.life_loss, risk.damage,
                         risk.failure.standard_error, in_.dam.crest_level.from_normal(0)});
        add_ranking(in_.identity,
                    {estimate.probability, spread,
                     in_.failure.fragility ? ladder_.spread(risk.weights).upper : spread.upper, risk},
                    *in_.portfolio, results);
        add_stage_frequency(*response_, ladder_, *in_.dam.reservoir, results);
        if (in_.with_hydrograph) {
            add_design_hydrograph(router_, shown_return_period,
                                  in_.flood->distribution().value().upper_quantile(1 / shown_return_period),
                                  in_.initial_level.from_normal(0), results);
        }
        if (in_.with_sensitivity) {
            add_annual_sensitivity(in_, DamModel(router_, load_), ladder_,
                                   ladder_.replicated(overtopping_.weights), results);
        }
    }

    const Estimate& overtopping() const { return overtopping_.estimate; }

private:
    bool is_within(const FailureRisk& risk, double cv) const {
        return !in_.failure.fragility || risk.failure.standard_error <= cv * risk.failure.probability;
    }

    const AnnualInputs& in_;
    DamRouter router_;
    FloodLadder ladder_;
    DamLoad load_;
    AnnualProbability overtopping_;
    std::optional<StageResponse> response_;
};

}  // namespace

FailureRisk failure_risk(const AnnualInputs& inputs) {
    DamYear year(inputs, *given_curve("", inputs.flood->distribution().value()));
    Results discarded("", UnitSystem::si);
    return inputs.failure.is_empty() ? FailureRisk{year.overtopping()} : year.assess(discarded);
}

AnalysisPointer make_annual(AnnualInputs inputs) {
    return make_analysis(1, [inputs = std::move(inputs)](std::size_t /*item*/, Results& results) {
        DamYear(inputs, *inputs.flood).report(results);
        if (!inputs.upgrades.empty()) {
            add_upgrades(inputs, results);
        }
    });
}

}  // namespace freeboard
