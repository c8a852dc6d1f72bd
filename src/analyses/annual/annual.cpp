#include "analyses/annual/annual.hpp"

#include <fmt/core.h>

#include <cmath>
#include <functional>
#include <string>
#include <vector>

#include "analyses/analysis_kind.hpp"
#include "analyses/annual/annual_sensitivity.hpp"
#include "analyses/annual/tables.hpp"
#include "risk/assess.hpp"
#include "risk/levels/reservoir_levels.hpp"
#include "sites/dam/design_hydrograph.hpp"

namespace freeboard::inline analyses {

namespace {

constexpr double shown_return_period = 1000;

void add_stages(const std::vector<Stage>& curve, const SiteModel& model, Results& results) {
    const double top =
        model.pool ? model.pool->table_ends().second : model.dam.reservoir->highest_tabulated_level();
    bool warned = false;
    for (const auto& [aep, level, error, spread, least_error] : curve) {
        results.add(StageRow{.aep = aep,
                             .level = level,
                             .expected_level = spread.mean,
                             .lower = spread.lower,
                             .upper = spread.upper,
                             .level_se = error});
        if (warned || level <= top) {
            continue;
        }
        warned = true;
        const std::string subject = fmt::format("stage_frequency levels of {:g} a year and rarer", aep);
        if (std::isnan(level)) {
            results.warn(codes.result_missing, subject + " are too far above the crest to state");
        } else {
            results.warn(codes.table_extended,
                         subject + " are above the top of the table of levels, and rest on extending it");
        }
    }
}

void add_annual_row(Assessment& assessment, Results& results) {
    const YearlyChance& overtopping = assessment.overtopping();
    const YearlyRisk& fitted = assessment.risk(Floods::fitted);
    const YearlyRisk expected =
        assessment.is_uncertain() ? assessment.risk(Floods::expected) : YearlyRisk{{missing, missing}};
    results.add(AnnualRow{.probability = overtopping.fitted.probability,
                          .probability_se = overtopping.fitted.standard_error,
                          .expected_probability = overtopping.spread.mean,
                          .lower = overtopping.spread.lower,
                          .upper = overtopping.spread.upper,
                          .failure_probability = fitted.failure.probability,
                          .life_loss = fitted.incremental[life_measure],
                          .damage = fitted.incremental[damage_measure],
                          .failure_probability_se = fitted.failure.standard_error,
                          .crest_level = assessment.model().crest.value().from_normal(0),
                          .expected_probability_se = overtopping.expected_se,
                          .expected_failure_probability = expected.failure.probability,
                          .expected_life_loss = expected.incremental[life_measure],
                          .expected_damage = expected.incremental[damage_measure]});
}

void add_annual(const Subject& subject, bool with_hydrograph, bool with_sensitivity, Results& results) {
    Assessment& assessment = assess(subject);
    const SiteModel& model = assessment.model();
    warn_of_assessment(subject, results);
    add_annual_row(assessment, results);
    add_stages(assessment.levels()->stages(), model, results);
    auto* reservoir = dynamic_cast<ReservoirLevels*>(assessment.levels());
    if (reservoir != nullptr && with_hydrograph) {
        const double flood = model.flood->distribution().value().upper_quantile(1 / shown_return_period);
        add_design_hydrograph(reservoir->router(), shown_return_period, flood,
                              model.initial_level.from_normal(0), results);
    }
    if (reservoir != nullptr && with_sensitivity) {
        add_annual_sensitivity(model, *reservoir, results);
    } else if (with_sensitivity) {
        results.warn(codes.result_missing,
                     "annual has no sensitivity for a dam that lies below others, or that states its pool");
    }
}

}  // namespace

AnalysisPointer read_annual(const DamSite& site) {
    if (site.field["pool"]) {
        site.require({"crest_level"}, "annual");
    }
    site.require_year("annual", true);
    if (!site.watch.clean()) {
        return nullptr;
    }
    return make_view(std::bind_front(add_annual, subject_of(site), !asks_for(site.field, "overtopping"),
                                     asks_for(site.field, "sensitivity")));
}

void screen_annual(const ScreenedDam& dam, Results& results) {
    if (!dam.settings.calibration) {
        add_annual({dam.site}, false, false, results);
    } else if (dam.routable) {
        add_annual_row(assess(Subject{dam.site}), results);
    }
}

}  // namespace freeboard::inline analyses
