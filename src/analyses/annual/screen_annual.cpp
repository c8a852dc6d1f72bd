#include "analyses/annual/screen_annual.hpp"

#include <cmath>

#include "analyses/annual/annual.hpp"
#include "risk/calibration/calibrated_risk.hpp"

namespace freeboard::inline analyses {

namespace {

FailureInputs losses_of(const InventoryNumbers& numbers) {
    const auto fixed = [](double loss) {
        return std::isnan(loss) ? std::nullopt : std::optional(Loss{Loss::constant(loss), std::nullopt});
    };
    return {std::nullopt, fixed(numbers.life_loss), fixed(numbers.damage)};
}

DamYearInputs year_of(const ScreenedDam& dam) {
    const auto& [flood, model] = dam.routable.value();
    // An error in the dam's capacity acts as the opposite error in its floods would.
    const double log_sd = std::max(std::hypot(flood.log_sd, model.capacity_log_sd()), model_form_log_sd);
    return {.dam = model.dam,
            .flood = scaled_curve(flood.family, flood.distribution, log_sd),
            .initial_level = Distribution(model.normal_level),
            .wind = std::nullopt,
            .failure = losses_of(dam.numbers),
            .sampling = dam.settings.sampling,
            .stream = dam.stream.branch("annual")};
}

PortfolioMember member_of(const ScreenedDam& dam) {
    const ScreeningSettings& settings = dam.settings;
    return {dam.identity, settings.portfolio, settings.portfolio->upgrades,
            settings.grid.interest_rate.peek(), dam.numbers.dam_length};
}

/// A screened dam's losses are the same at every level.
FailureRisk risk_at(const ScreenedDam& dam, double probability) {
    return assess_failure(losses_of(dam.numbers), {{probability}, {}}, nullptr, 0);
}

void add_calibrated_upgrades(const ScreenedDam& dam, const DamYearInputs& inputs, const CalibratedRisk& risk,
                             Results& results) {
    PortfolioMember member = member_of(dam);
    member.is_in_doubt = risk.doubt() >= most_trusted_doubt;
    // An upgrade is a known change, so it moves the whole posterior by what the routing says.
    const auto risk_of = [&](const DamYearInputs& altered) {
        const double flood =
            dam.routable.value().model.overtopping_flood(altered.dam, altered.initial_level.mean());
        return risk_at(dam, risk.posterior().probability_after(flood / risk.overtopping_flood()));
    };
    add_upgrades(inputs, member, risk_of, results);
}

void screen_calibrated(const ScreenedDam& dam, Results& results) {
    std::optional<DamYearInputs> inputs;
    double reported = missing;
    if (dam.routable) {
        inputs = year_of(dam);
        const DamYear year(*inputs, *inputs->flood);
        add_annual_row(inputs->dam, year.overtopping().estimate,
                       year.ladder().spread(year.overtopping().weights), year.risk(), results);
        reported = year.overtopping().estimate.probability;
    }
    const CalibratedRisk calibrated(dam, reported);
    const Spread spread = calibrated.posterior().probability();
    const FailureRisk risk = risk_at(dam, spread.mean);
    const Portfolio& portfolio = *dam.settings.portfolio;
    add_ranking(
        dam.identity,
        {spread.mean, spread, spread.upper, risk, reported, calibrated.doubt(), calibrated.evidence()},
        portfolio, results);
    add_fn_pairs(risk, results);
    calibrated.explain(results);
    if (portfolio.upgrades.empty()) {
        return;
    }
    if (inputs) {
        add_calibrated_upgrades(dam, *inputs, calibrated, results);
    } else {
        results.warn(codes.upgrade_not_weighed, "no upgrade is weighed, because the dam cannot be routed");
    }
}

}  // namespace

void screen_annual(const ScreenedDam& dam, Results& results) {
    if (dam.checked) {
        screen_calibrated(dam, results);
        return;
    }
    const InventoryNumbers& given = dam.numbers;
    const bool is_whole = given.normal_storage < given.max_storage && !std::isnan(given.max_discharge);
    run_annual({.year = year_of(dam),
                .member = member_of(dam),
                .evidence = is_whole ? Evidence::reported : Evidence::partial},
               results);
}

}  // namespace freeboard::inline analyses
