#include "risk/levels/reservoir_levels.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "floods/yearly/ceiling_risk.hpp"
#include "math/stats/composite_laws.hpp"
#include "risk/levels/routed_load.hpp"
#include "sites/dam/dam_probability.hpp"
#include "sites/dam/routing_warnings.hpp"

namespace freeboard::inline risk {

namespace {

/// While the expected chance is within this factor of the fitted one, the same years serve both.
constexpr double like_ratio = 3;

/// The law of the level at which a mode fails, for the share of dams that ever do. Nothing unless the mode is
/// a plain fragility curve against the level with its waves.
std::optional<std::pair<QuantileTable, double>> failure_level_of(const FailureMode& mode, bool has_wind) {
    const Response& response = mode.response;
    if (response.tree.size() != 1 || !response.tree.front().probability || response.is_by_flow ||
        response.scale != Interpolation::linear || (has_wind && !mode.feels_waves) || response.factor > 1) {
        return std::nullopt;
    }
    const UncertainTable& table = response.tree.front().probability.value();
    if (table.ends() != UncertainTable::Ends::zero_below) {
        return std::nullopt;
    }
    QuantileTable law;
    for (const double level : table.loads()) {
        law.probabilities.push_back(table.at(level));
        law.values.push_back(level + response.shift);
    }
    const double share = law.probabilities.back();
    if (share == 0 || !std::ranges::is_sorted(law.probabilities)) {
        return std::nullopt;
    }
    for (double& probability : law.probabilities) {
        probability /= share;
    }
    return std::pair(law, share * response.factor);
}

}  // namespace

ReservoirLevels::ReservoirLevels(const SiteModel& model)
    : model_(model),
      stream_(model.stream.branch("annual")),
      router_(model.dam),
      ladder_(*model.flood),
      load_{ladder_.scale(),
            model.initial_level,
            model.wind ? std::optional(model.wind->coincident()) : std::nullopt,
            {}} {}

ReservoirLevels::Searched ReservoirLevels::search(const DamLoad& load, double target_cv,
                                                  RandomStream stream) const {
    const auto [fitted, floods] = annual_probability(router_, load, ladder_, target_cv, stream);
    YearlyChance chance{fitted, ladder_.spread(floods)};
    if (!chance.is_uncertain()) {
        return {chance, floods};
    }
    Estimate aimed = fitted;
    const bool is_sampled =
        DamModel(router_, load).inputs().dimensions() > 1 || router_.dam().has_inflow_rule();
    if (is_sampled && chance.spread.mean > like_ratio * fitted.probability) {
        const ChanceAbove expected = chance_above_under(ladder_, Floods::expected);
        const AnnualProbability again =
            annual_probability(router_, load, ladder_, target_cv, stream, &expected);
        aimed = again.estimate;
        chance.spread = ladder_.spread(again.weights);
        chance.fitted.converged = fitted.converged && aimed.converged;
    }
    const double cv = aimed.probability > 0 ? aimed.standard_error / aimed.probability : routing_cv;
    chance.expected_se = std::hypot(cv * chance.spread.mean, chance.spread.mean_se);
    return {chance, floods};
}

const ReservoirLevels::Searched& ReservoirLevels::searched_overtopping() {
    if (!overtopping_) {
        overtopping_ = search(load_, model_.sampling.target_cv, stream_.branch("probability"));
    }
    return *overtopping_;
}

YearlyChance ReservoirLevels::overtopping() {
    return searched_overtopping().chance;
}

std::optional<KnownFailure> ReservoirLevels::known_failure() {
    const std::vector<FailureMode>& modes = model_.failure.modes;
    const std::vector<std::size_t> places = model_.failure.flood_modes();
    if (const auto crest = std::ranges::find_if(modes, &FailureMode::is_crest); crest != modes.end()) {
        return KnownFailure{{static_cast<std::size_t>(crest - modes.begin())}, overtopping()};
    }
    const auto level =
        places.size() == 1 ? failure_level_of(modes[places.front()], model_.wind.has_value()) : std::nullopt;
    if (!level) {
        return std::nullopt;
    }
    DamLoad load = load_;
    load.failure_level = mixture_of_tables({level->first});
    YearlyChance chance = search(load, model_.sampling.target_cv / 2, stream_.branch("failure")).chance;
    for (double* figure : {&chance.fitted.probability, &chance.fitted.standard_error, &chance.spread.mean,
                           &chance.spread.lower, &chance.spread.upper, &chance.expected_se}) {
        *figure *= level->second;
    }
    chance.fitted.converged =
        chance.fitted.converged || !is_imprecise(chance.fitted, model_.sampling.target_cv);
    return KnownFailure{places, chance};
}

const StageResponse& ReservoirLevels::response(int refinement) {
    return responses_
        .try_emplace(refinement, router_, load_, ladder_, stage_samples(refinement), stream_.branch("stages"))
        .first->second;
}

std::vector<Stage> ReservoirLevels::stages() {
    for (int refinement = 0;; ++refinement) {
        if (auto stages = stage_curve(response(refinement), ladder_, refinement < most_refinements())) {
            return std::move(*stages);
        }
    }
}

LoadPointer ReservoirLevels::load(Floods floods, const GateCase& gates, int refinement) {
    if (floods == Floods::expected && !model_.flood->is_uncertain()) {
        return nullptr;
    }
    const StageResponse& all = response(refinement);
    RoutedYears years{
        {}, all.ceiling(), model_.dam.reservoir->highest_tabulated_level(), median_crest(model_)};
    const std::vector<DamState> states = router_.states();
    for (std::size_t i = 0; i < states.size(); ++i) {
        if (gates.failed_gates.empty() || gates.failed_gates == states[i].failed_gates) {
            for (double& weight : years.samples.emplace_back(all.samples()[i]).weights) {
                weight /= gates.chance;
            }
        }
    }
    return routed_load(std::move(years), ladder_, floods);
}

void ReservoirLevels::warn(Results& results) {
    router_.check_continuity(results);
    warn_of_probability(overtopping().fitted, probability_at_start(dam(), model_.sampling.target_cv, stream_),
                        results);
    warn_if_risk_rests_on_ceiling(ladder_, overtopping_floods(), "overtopping", results);
    if (response(0).was_cut_short()) {
        warn_of_cut_short(results);
    }
}

}  // namespace freeboard::inline risk
