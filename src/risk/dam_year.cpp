#include "risk/dam_year.hpp"

#include <utility>

namespace freeboard {

namespace {

constexpr std::size_t stage_samples = 512;
constexpr std::size_t most_stage_samples = 32768;

bool is_within(const Estimate& estimate, double cv) {
    return estimate.standard_error <= cv * estimate.probability;
}

}  // namespace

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

DamYear::Outcome DamYear::outcome() const {
    for (std::size_t samples = stage_samples;; samples *= 4) {
        StageResponse response(router_, load_, ladder_, samples, in_.stream.branch("stages"));
        FailureRisk risk =
            assess_failure(in_.failure, response, overtopping_.estimate, in_.dam.crest_level.from_normal(0));
        if (!in_.failure.fragility) {
            return {std::move(response), std::move(risk)};
        }
        if (is_within(risk.failure, in_.sampling.target_cv / 2) || samples >= most_stage_samples) {
            risk.failure.converged = is_within(risk.failure, in_.sampling.target_cv);
            return {std::move(response), std::move(risk)};
        }
    }
}

FailureRisk failure_risk(const DamYearInputs& inputs) {
    const DamYear year(inputs, *given_curve("", inputs.flood->distribution().value()));
    return inputs.failure.is_empty() ? FailureRisk{year.overtopping().estimate} : year.outcome().risk;
}

}  // namespace freeboard
