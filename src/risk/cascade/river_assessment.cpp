#include "risk/cascade/river_assessment.hpp"

#include <fmt/core.h>

#include <memory>
#include <optional>
#include <vector>

#include "sites/dam/dam_probability.hpp"

namespace freeboard::inline risk {

namespace {

/// Those of a dam that lies below others. They refer to the figures.
class LevelsFromRiver final : public YearlyLevels {
public:
    LevelsFromRiver(const SiteModel& model, const DamOnRiver& fitted, const DamOnRiver* expected)
        : model_(model), fitted_(fitted), expected_(expected) {}

    YearlyChance overtopping() override {
        return chance_of(&DamOnRiver::overtopping, &DamOnRiver::overtopping_bounds);
    }

    std::optional<KnownFailure> known_failure() override {
        return KnownFailure{model_.failure.flood_modes(),
                            chance_of(&DamOnRiver::failure, &DamOnRiver::failure_bounds)};
    }

    std::vector<Stage> stages() override {
        std::vector<Stage> stages = stage_curve(fitted_.levels.still);
        const std::vector<Stage> averaged =
            expected_ != nullptr ? stage_curve(expected_->levels.still) : std::vector<Stage>{};
        for (std::size_t i = 0; i < averaged.size(); ++i) {
            stages[i].spread = {averaged[i].level, averaged[i].spread.lower, averaged[i].spread.upper};
        }
        return stages;
    }

    LoadPointer load(Floods floods, const GateCase& gates, int /*refinement*/) override {
        const auto levels = [&](const DamOnRiver* dam) -> const RiverLevels* {
            return dam == nullptr
                       ? nullptr
                       : (dam->levels_by_gates.empty() ? &dam->levels
                                                       : &dam->levels_by_gates.at(gates.failed_gates));
        };
        const RiverLevels* own = levels(floods == Floods::fitted ? &fitted_ : expected_);
        return own == nullptr
                   ? nullptr
                   : river_load(*own, levels(expected_), model_.dam.reservoir->highest_tabulated_level());
    }

    void warn(Results& results) override {
        warn_of_probability(fitted_.overtopping, fitted_.overtopped_at_start, results);
        if (overtopping().under(Floods::expected).probability == 0) {
            results.warn(codes.result_missing,
                         "no year that was routed overtops this dam, so its probability is too small to "
                         "find, and has no bounds");
        }
    }

private:
    YearlyChance chance_of(Estimate DamOnRiver::*event,
                           std::optional<FloodUncertainty::Bounds> DamOnRiver::*bounds) const {
        YearlyChance chance{fitted_.*event};
        if (expected_ != nullptr) {
            const auto own =
                (expected_->*bounds).value_or(FloodUncertainty::Bounds{missing, missing, missing});
            chance.spread = {(expected_->*event).probability, own.lower, own.upper};
            chance.expected_se = (expected_->*event).standard_error;
        }
        return chance;
    }

    const SiteModel& model_;
    const DamOnRiver& fitted_;
    const DamOnRiver* expected_;
};

/// Whether any flood or hazard at a place or above it is uncertain.
bool is_reached_by_uncertainty(const Network& network, std::size_t place) {
    for (std::size_t above = network.places[place].first_above; above <= place; ++above) {
        const SiteModel* dam = network.places[above].dam();
        if (dam != nullptr &&
            ((dam->flood && dam->flood->is_uncertain()) || FailureModel(dam->failure).average_hazards())) {
            return true;
        }
    }
    return false;
}

}  // namespace

RiverAssessment::RiverAssessment(std::shared_ptr<const Network> network) : network_(std::move(network)) {
    check_top_dams();
}

void RiverAssessment::check_top_dams() {
    for (std::size_t place = 0; network_->is_joined() && place < network_->places.size(); ++place) {
        const SiteModel* dam = network_->places[place].dam();
        if (dam == nullptr || network_->has_dam_above(place) || !dam->flood) {
            continue;
        }
        try {
            const auto& levels = top_levels_[place] = levels_of(*dam);
            levels->overtopping();
            levels->most_refinements();
        } catch (const NumericalError& failure) {
            faults_[place] = failure.what();
        }
    }
}

void RiverAssessment::route_years() {
    if (risks_.front() || !fault_.empty()) {
        return;
    }
    try {
        averaged_ = averaged(*network_);
        if (averaged_) {
            risks_.back() = river_risk(*averaged_, network_.get());
        }
        risks_.front() = river_risk(*network_);
    } catch (const NumericalError& failure) {
        fault_ = failure.what();
        return;
    }
    for (const std::optional<RiverRisk>& risk : risks_) {
        for (std::size_t place = 0; risk && place < risk->dams.size(); ++place) {
            if (!risk->dams[place].fault.empty()) {
                faults_.emplace(place, risk->dams[place].fault);
            }
        }
    }
}

void RiverAssessment::require_sound(std::size_t first, std::size_t end, std::size_t place) const {
    const auto fault = faults_.lower_bound(first);
    if (fault == faults_.end() || fault->first >= end) {
        return;
    }
    throw NumericalError(
        fault->first == place
            ? fault->second
            : fmt::format("they rest on the water from \"{}\", which could not be computed: {}",
                          network_->places[fault->first].id, fault->second));
}

const RiverRisk& RiverAssessment::risk(Floods floods, std::size_t place) {
    const bool rests_on_all = network_->takes_losses_from_below(place);
    const auto check = [&] {
        require_sound(network_->places[place].first_above, place + 1, place);
        require_sound(0, rests_on_all ? network_->places.size() : 0, place);
    };
    check();
    route_years();
    check();
    if (!fault_.empty()) {
        throw NumericalError("the river could not be routed: " + fault_);
    }
    return floods == Floods::expected && risks_.back() ? *risks_.back() : risks_.front().value();
}

const Network& RiverAssessment::routed(Floods floods) {
    route_years();
    return floods == Floods::expected && averaged_ ? *averaged_ : *network_;
}

void RiverAssessment::require_all() {
    risk(Floods::fitted, network_->places.size() - 1);
}

Assessment& RiverAssessment::of_dam(std::size_t place) {
    if (const auto known = dams_.find(place); known != dams_.end()) {
        return known->second;
    }
    const DamOnRiver& fitted = risk(Floods::fitted, place).dams[place];
    const DamOnRiver* expected = averaged_ ? &risk(Floods::expected, place).dams[place] : nullptr;
    const auto& model = std::get<ModelPointer>(network_->places[place].what);
    std::unique_ptr<YearlyLevels> levels = std::move(top_levels_[place]);
    if (network_->has_dam_above(place)) {
        levels = std::make_unique<LevelsFromRiver>(
            *model, fitted, is_reached_by_uncertainty(*network_, place) ? expected : nullptr);
    }
    LossesBelow below{fitted.losses, expected != nullptr ? expected->losses : LossesBelow::value_type{}};
    return dams_.try_emplace(place, model, std::move(levels), std::move(below)).first->second;
}

const BreachCases& RiverAssessment::cases() {
    require_sound(0, network_->places.size(), network_->places.size());
    if (!cases_) {
        cases_ = breach_cases(*network_);
    }
    return *cases_;
}

void RiverAssessment::warn(std::size_t place, Results& results) {
    const RiverRisk& figures = risk(decisive_floods(), place);
    const DamOnRiver& dam = figures.dams[place];
    warn_of_river_routing(figures.was_cut_short, figures.was_coarse, results);
    if (!dam.are_losses_precise) {
        results.warn(codes.precision_missed,
                     "the standard error of this dam's yearly loss is over a tenth of it");
    }
    if (network_->takes_losses_from_below(place) && dam.share_begun_above > 0.05) {
        results.warn(codes.losses_charged_upstream,
                     fmt::format("{:.0f}% of this dam's failures are begun by a dam above, and the losses of "
                                 "those years are counted there; see the table cascade",
                                 100 * dam.share_begun_above));
    }
}

void warn_of_river_routing(bool was_cut_short, bool was_coarse, Results& results) {
    if (was_cut_short) {
        results.warn(codes.routing_cut_short,
                     "a level or a flow on this river was still rising after months, when its routing ended");
    }
    if (was_coarse) {
        results.warn(codes.routing_step_too_long,
                     "this river takes so long to drain that its steps are too long for its quickest breach "
                     "or flood, so peak flows err low");
    }
}

}  // namespace freeboard::inline risk
