#include "risk/calibration/calibrated_risk.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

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

}  // namespace

std::optional<RoutedEvidence> routed_evidence(const ScreenedDam& dam) {
    if (!dam.routable) {
        return std::nullopt;
    }
    const auto& [flood, model] = *dam.routable;
    const CheckedDam& checked = dam.checked.value();
    const double capacity_log_sd = std::hypot(discharge_share * checked.discharge_log_sd,
                                              storage_share * std::hypot(checked.room_log_sd, time_log_sd));
    return RoutedEvidence{flood.distribution, model.overtopping_flood(model.dam, model.normal_level),
                          std::hypot(flood.log_sd, capacity_log_sd, model_form_log_sd)};
}

CalibratedRisk::CalibratedRisk(const ScreenedDam& dam, double reported_probability)
    : dam_(dam),
      checked_(dam.checked.value()),
      calibration_(dam.settings.calibration.value()),
      reported_probability_(reported_probability),
      predictors_(predictors_of(checked_)),
      routed_(routed_evidence(dam)),
      posterior_(calibration_.kind_probability(predictors_), calibration_.spread, routed_),
      checks_(checked_.checks) {
    const double probability = posterior_.probability().mean;
    const double gross_error = posterior_.chance_of_gross_error();
    if (reported_probability > std::max(alarming_probability, 2 * probability)) {
        checks_.push_back({check_codes.alarming_as_reported, "probability", Quantity::number,
                           reported_probability, probability,
                           std::max(gross_error, doubt_of_routing(reported_probability)),
                           "by its own numbers the dam overtops far more often than dams like it do; check "
                           "drainage_area and max_discharge, and if they are right, study it soon"});
    } else if (gross_error >= most_trusted_doubt && reported_probability < probability) {
        checks_.push_back({check_codes.too_safe_as_reported, "probability", Quantity::number,
                           reported_probability, probability, gross_error,
                           "by its own numbers the dam withstands a flood far beyond any that is likely; "
                           "check that drainage_area is not too small"});
    }
}

Evidence CalibratedRisk::evidence() const {
    if (!routed_) {
        return Evidence::kind;
    }
    const bool fills_a_size =
        std::ranges::any_of(checked_.filled, [](std::string_view each) { return each != "year_completed"; });
    return fills_a_size ? Evidence::partial : Evidence::reported;
}

double CalibratedRisk::doubt() const {
    // The checks that compare the routing with the prior hold this same doubt, so it must not count twice.
    double of_routing = std::max(least_doubt, posterior_.chance_of_gross_error());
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

std::string_view CalibratedRisk::most_wanted() const {
    constexpr double notable_doubt = 0.25;
    const auto worst = std::ranges::max_element(checked_.checks, {}, &DataCheck::doubt);
    if (worst != checked_.checks.end() && worst->doubt >= notable_doubt) {
        return worst->attribute;
    }
    if (checked_.role == Role::overflow_weir) {
        return checked_.was_filled("year_completed") ? "year_completed" : "";
    }
    if (!routed_ && std::isnan(dam_.identity.latitude)) {
        return "latitude";
    }
    return checked_.filled.empty() ? "" : checked_.filled.front();
}

void CalibratedRisk::explain(Results& results) const {
    const auto factor = [&](std::size_t i) { return std::exp(calibration_.log_odds[i] * predictors_[i]); };
    const InventoryNumbers& is = checked_.numbers;
    results.add(
        ScreeningRow{.role = name_of(checked_.role),
                     .year_completed = is.year_completed,
                     .height = is.height,
                     .runoff_stored = is.max_storage / is.drainage_area,
                     .kind_probability = calibration_.kind_probability(predictors_),
                     .age_factor = factor(predictor::age),
                     .catchment_factor = factor(predictor::catchment),
                     .size_factor = factor(predictor::size),
                     .purpose_factor = factor(predictor::flood_control) * factor(predictor::overflow_weir),
                     .flood_100 = routed_ ? routed_->flood.upper_quantile(0.01) : missing,
                     .overtopping_flood = overtopping_flood(),
                     .most_wanted = most_wanted(),
                     .area_under_roc = calibration_.area_under_roc,
                     .top_tenth_share = calibration_.top_tenth_share});

    const double lives = std::isnan(is.life_loss)
                             ? dam_.settings.portfolio->assumed_lives(dam_.identity.hazard)
                             : is.life_loss;
    const double at_stake = lives * std::fmax(posterior_.probability().mean, reported_probability_);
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
