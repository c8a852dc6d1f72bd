#include "risk/calibration/screened_risk.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <vector>

#include "risk/assess.hpp"
#include "sites/dam/dam_model.hpp"
#include "sites/inventory/tables.hpp"

namespace freeboard::inline risk {

namespace {

/// The usual shares of the overtopping flood that the spillway and the storage account for, and the sd of the
/// natural logarithm of the assumed time to peak. The error is not weighed by the dam's own shares, because a
/// larger spillway could then raise the risk by changing how far the routing is trusted.
constexpr double discharge_share = 0.7;
constexpr double storage_share = 0.5;
constexpr double time_log_sd = 0.6;
/// Routing alone is alarming above this yearly probability.
constexpr double alarming_probability = 0.02;
/// The doubt of any row, and the least that a check's priority assumes.
constexpr double least_doubt = 0.02;

/// Nobody knows a catchment in square feet.
Unit unit_of(const DataCheck& check, UnitSystem units) {
    if (check.quantity != Quantity::area) {
        return default_unit(check.quantity, units);
    }
    const bool is_si = units == UnitSystem::si;
    if (check.attribute == "drainage_area") {
        return find_unit(Quantity::area, is_si ? "km2" : "mi2").value();
    }
    return find_unit(Quantity::area, is_si ? "ha" : "acre").value();
}

/// None of a screened dam's modes or losses depends on its level, so the chance of overtopping is all that
/// counts.
class CalibratedLevels final : public YearlyLevels {
public:
    CalibratedLevels(const SiteModel& model, const Spread& probability)
        : model_(model), chance_{{probability.mean}, probability, 0} {}

    YearlyChance overtopping() override { return chance_; }
    std::optional<KnownFailure> known_failure() override {
        const std::vector<FailureMode>& modes = model_.failure.modes;
        const auto crest = std::ranges::find_if(modes, &FailureMode::is_crest);
        return crest == modes.end()
                   ? std::nullopt
                   : std::optional(KnownFailure{{static_cast<std::size_t>(crest - modes.begin())}, chance_});
    }
    std::vector<Stage> stages() override { return {}; }
    LoadPointer load(Floods floods, const GateCase& /*gates*/, int /*refinement*/) override {
        const double crest = model_.crest.value().from_normal(0);
        const auto at_crest = [](double chance) { return std::vector{1.0, chance, chance}; };
        const Spread& spread = chance_.spread;
        return floods == Floods::expected ? nullptr
                                          : tabulated_load({{0, crest, 2 * crest},
                                                            at_crest(spread.mean),
                                                            at_crest(std::min(spread.lower, spread.mean)),
                                                            at_crest(std::max(spread.upper, spread.mean)),
                                                            Interpolation::normal});
    }

private:
    const SiteModel& model_;
    YearlyChance chance_;
};

Assessment calibrated(const ModelPointer& site, const DamPosterior& posterior) {
    return {site, std::make_unique<CalibratedLevels>(*site, posterior.probability())};
}

/// With the crest lowered by its usual wind rise.
Dam calm_dam(const SiteModel& site) {
    const DamRouter router(site.dam);
    const DamModel model(router, {Distribution(), site.initial_level, site.wind.value().coincident(), {}});
    const Points values = model.inputs().from_normal(Points(1, model.inputs().dimensions()));
    Dam dam = site.dam;
    dam.crest_level =
        dam.crest_level.rescaled(-model.wind_rises(values, model.crest_levels(values)).front(), 1);
    return dam;
}

}  // namespace

std::optional<RoutedEvidence> routed_evidence(const ScreenedDam& dam, const SiteModel& site) {
    if (!dam.routable) {
        return std::nullopt;
    }
    const auto& [flood, model] = *dam.routable;
    const double capacity_log_sd =
        std::hypot(discharge_share * dam.checked.discharge_log_sd,
                   storage_share * std::hypot(dam.checked.room_log_sd, time_log_sd));
    const double start = site.initial_level.mean();
    return RoutedEvidence{
        flood.distribution,
        site.wind ? model.overtopping_flood(calm_dam(site), start) : model.overtopping_flood(site.dam, start),
        std::hypot(flood.log_sd, capacity_log_sd, model_form_log_sd)};
}

ScreenedRisk::ScreenedRisk(const ScreenedDam& dam)
    : dam_(dam),
      checked_(dam.checked),
      reported_probability_(dam.routable ? assess(Subject{dam.site}).overtopping().fitted.probability
                                         : missing),
      predictors_(predictors_of(checked_)),
      checks_(checked_.checks) {
    if (!dam.settings.calibration) {
        gross_error_ = doubt_of_routing(reported_probability_);
        return;
    }
    routed_ = routed_evidence(dam, *dam.site);
    const DamPosterior posterior = posterior_of(routed_);
    const double probability =
        calibrated_.emplace(calibrated(dam.site, posterior)).overtopping().fitted.probability;
    gross_error_ = posterior.chance_of_gross_error();
    if (reported_probability_ > std::max(alarming_probability, 2 * probability)) {
        checks_.push_back({check_codes.alarming_as_reported, "probability", Quantity::number,
                           reported_probability_, probability,
                           std::max(gross_error_, doubt_of_routing(reported_probability_)),
                           "by its own numbers the dam overtops far more often than dams like it do; check "
                           "drainage_area and max_discharge, and if they are right, study it soon"});
    } else if (gross_error_ >= most_trusted_doubt && reported_probability_ < probability) {
        checks_.push_back({check_codes.too_safe_as_reported, "probability", Quantity::number,
                           reported_probability_, probability, gross_error_,
                           "by its own numbers the dam withstands a flood far beyond any that is likely; "
                           "check that drainage_area is not too small"});
    }
}

DamPosterior ScreenedRisk::posterior_of(const std::optional<RoutedEvidence>& routed) const {
    const Calibration& calibration = dam_.settings.calibration.value();
    return {calibration.kind_probability(predictors_), calibration.spread, routed};
}

Assessment& ScreenedRisk::assessment() {
    return calibrated_ ? *calibrated_ : assess(Subject{dam_.site});
}

Assessment ScreenedRisk::after(const Change& change) const {
    const auto site = std::make_shared<const SiteModel>(apply(*dam_.site, change));
    return calibrated_ ? calibrated(site, posterior_of(routed_evidence(dam_, *site))) : Assessment(site);
}

Evidence ScreenedRisk::evidence() const {
    if (!dam_.routable) {
        return Evidence::kind;
    }
    const bool fills_a_size =
        std::ranges::any_of(checked_.filled, [](std::string_view each) { return each != "year_completed"; });
    return fills_a_size ? Evidence::partial : Evidence::reported;
}

double ScreenedRisk::doubt() const {
    // The checks that compare the routing with the prior hold this same doubt, so it must not count twice.
    double of_routing = std::max(least_doubt, gross_error_);
    double sound = 1;
    for (const DataCheck& check : checks_) {
        if (check.attribute == "probability") {
            of_routing = std::max(of_routing, check.doubt);
        } else {
            sound *= 1 - check.doubt;
        }
    }
    return 1 - sound * (1 - of_routing);
}

std::string_view ScreenedRisk::most_wanted() const {
    constexpr double notable_doubt = 0.25;
    const auto worst = std::ranges::max_element(checked_.checks, {}, &DataCheck::doubt);
    if (worst != checked_.checks.end() && worst->doubt >= notable_doubt) {
        return worst->attribute;
    }
    if (checked_.role == Role::overflow_weir) {
        return checked_.was_filled("year_completed") ? "year_completed" : "";
    }
    if (!routed_ && std::isnan(dam_.site->identity.latitude)) {
        return "latitude";
    }
    return checked_.filled.empty() ? "" : checked_.filled.front();
}

void ScreenedRisk::add_screening_row(const Calibration& calibration, Results& results) const {
    const auto factor = [&](std::size_t i) { return std::exp(calibration.log_odds[i] * predictors_[i]); };
    const InventoryNumbers& is = checked_.numbers;
    results.add(
        ScreeningRow{.role = name_of(checked_.role),
                     .year_completed = is.year_completed,
                     .height = is.height,
                     .runoff_stored = is.max_storage / is.drainage_area,
                     .kind_probability = calibration.kind_probability(predictors_),
                     .age_factor = factor(predictor::age),
                     .catchment_factor = factor(predictor::catchment),
                     .size_factor = factor(predictor::size),
                     .purpose_factor = factor(predictor::flood_control) * factor(predictor::overflow_weir),
                     .flood_100 = routed_ ? routed_->flood.upper_quantile(0.01) : missing,
                     .overtopping_flood = routed_ ? routed_->overtopping_flood : missing,
                     .most_wanted = most_wanted(),
                     .area_under_roc = calibration.area_under_roc,
                     .top_tenth_share = calibration.top_tenth_share});
}

void ScreenedRisk::explain(Results& results) {
    if (dam_.settings.calibration) {
        add_screening_row(*dam_.settings.calibration, results);
    }
    const double known = assessment().decisive_risk().lives_per_failure;
    const double lives = std::isnan(known) ? dam_.site->assumed_life_loss : known;
    const double at_stake =
        lives * std::fmax(assessment().overtopping().fitted.probability, reported_probability_);
    for (const DataCheck& check : checks_) {
        const Unit unit = unit_of(check, results.units());
        const auto shown = [&](double value) { return value / unit.size; };
        results.add(DataCheckRow{.code = check.code.name,
                                 .attribute = check.attribute,
                                 .reported = shown(check.reported),
                                 .used = shown(check.used),
                                 .message = check.message,
                                 .priority = at_stake * std::max(check.doubt, least_doubt),
                                 .unit = unit.name});
    }
}

}  // namespace freeboard::inline risk
