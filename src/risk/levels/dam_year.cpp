#include "risk/levels/dam_year.hpp"

#include <utility>

#include "math/stats/composite_laws.hpp"

namespace freeboard::inline risk {

DamYear::DamYear(const DamYearInputs& inputs, const FrequencyCurve& flood)
    : in_(inputs),
      router_(inputs.dam),
      ladder_(flood),
      load_{ladder_.scale(),
            inputs.initial_level,
            inputs.wind ? std::optional(inputs.wind->coincident()) : std::nullopt,
            {}},
      overtopping_(annual_probability(router_, load_, ladder_, inputs.sampling.target_cv,
                                      inputs.stream.branch("probability"))) {}

AnnualProbability DamYear::failure() const {
    if (!in_.failure.fragility) {
        return overtopping_;
    }
    // A fragility curve is the law of the level at which the dam fails, for the share of dams that ever do.
    const Curve& fragility = *in_.failure.fragility;
    const double share = fragility.y().back();
    if (share == 0) {
        return {{}, FloodLadder::Weights(FloodLadder::size)};
    }
    QuantileTable law{1, fragility.y(), fragility.x()};
    for (double& probability : law.probabilities) {
        probability /= share;
    }
    DamLoad load = load_;
    load.failure_level = mixture_of_tables({law});
    AnnualProbability result =
        annual_probability(router_, load, ladder_, in_.sampling.target_cv / 2, in_.stream.branch("failure"));
    Estimate& estimate = result.estimate;
    estimate = {
        share * estimate.probability, share * estimate.standard_error,
        estimate.converged || estimate.standard_error <= in_.sampling.target_cv * estimate.probability};
    for (double& weight : result.weights) {
        weight *= share;
    }
    return result;
}

DamYear::Outcome DamYear::outcome() const {
    for (std::size_t samples = stage_samples;; samples *= 4) {
        const StageResponse response = this->response(samples);
        const bool can_grow = response.is_sampled() && samples < most_stage_samples;
        if (auto stages = stage_curve(response, ladder_, can_grow)) {
            return {std::move(*stages),
                    assess_failure(in_.failure, failure(), &response, in_.dam.crest_level.from_normal(0)),
                    response.was_cut_short()};
        }
    }
}

FailureRisk DamYear::risk() const {
    if (in_.failure.depends_on_level()) {
        return outcome().risk;
    }
    return assess_failure(in_.failure, failure(), nullptr, in_.dam.crest_level.from_normal(0));
}

FailureRisk failure_risk(const DamYearInputs& inputs) {
    return DamYear(inputs, *given_curve("", inputs.flood->distribution().value())).risk();
}

}  // namespace freeboard::inline risk
