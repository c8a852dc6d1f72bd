#include "study/read_annual.hpp"

#include <fmt/core.h>

#include "study/analysis_readers.hpp"
#include "study/read_methods.hpp"
#include "study/read_money.hpp"
#include "study/read_table.hpp"
#include "study/read_wind.hpp"

namespace freeboard {

FailureInputs read_consequences(const Field& field) {
    const Names keys{"life_loss", "life_loss_without_failure", "damage", "damage_without_failure"};
    std::vector<std::optional<Curve>> curves(keys.size());
    if (field["level"]) {
        std::vector<ColumnRule> rules{{"level", Quantity::length, Range::any, Order::rising}};
        for (const auto key : keys) {
            rules.push_back({key, Quantity::number, Range::non_negative, Order::any, false});
        }
        const Beyond beyond = read_beyond(field);
        const auto table = read_table(field, rules, 2, {"beyond"});
        for (std::size_t i = 0; table && i < keys.size(); ++i) {
            curves[i] = (*table)[i + 1].empty() ? std::nullopt
                                                : std::optional(Curve((*table)[0], (*table)[i + 1], beyond));
        }
    } else if (field.has_only(keys)) {
        for (std::size_t i = 0; i < keys.size(); ++i) {
            const double loss = read_itemised(field[keys[i]]);
            curves[i] =
                field[keys[i]] ? std::optional(Curve({0, 1}, {loss, loss}, Beyond::flat)) : std::nullopt;
        }
    }
    const auto loss = [&](std::size_t i) -> std::optional<Loss> {
        if (!curves[i] && field[keys[i + 1]] && !field[keys[i]]) {
            field.required(keys[i]);
        }
        for (std::size_t row = 0; curves[i] && curves[i + 1] && row < curves[i]->y().size(); ++row) {
            if (curves[i + 1]->y()[row] > curves[i]->y()[row]) {
                field[keys[i + 1]].error(
                    fmt::format("must not be above {}, which is the whole loss with failure", keys[i]));
            }
        }
        return curves[i] ? std::optional(Loss{*curves[i], curves[i + 1]}) : std::nullopt;
    };
    return {{}, loss(0), loss(2)};
}

AnalysisPointer read_annual(const Site& site) {
    site.require({"bed_level", "crest_level", "reservoir", "initial_level", "flood", "hydrographs"},
                 "annual");
    if (site.flood && !site.flood->curve->distribution()) {
        site.field["flood"].error("is one quantile, and annual needs a whole curve");
    }
    if (!site.watch.clean()) {
        return nullptr;
    }
    AnnualInputs inputs{site.dam,
                        site.flood.value().curve,
                        site.initial_level.value().distribution(),
                        site.wind,
                        site.failure,
                        site.sampling,
                        site.stream.branch("annual"),
                        site.asks_for("sensitivity"),
                        site.identity,
                        site.portfolio,
                        site.upgrades,
                        site.grid.interest_rate,
                        site.dam_length};
    site.require_axis(site.upgrades.empty() || !site.grid.interest_rate.empty(), "interest_rate",
                      "annual with upgrades");
    inputs.with_hydrograph = !site.asks_for("overtopping");
    inputs.failure.fragility = site.fragility;
    if (inputs.initial_level.from_normal(0) < site.dam.bed_level.from_normal(0)) {
        site.field["initial_level"].error("is below bed_level; check that they share a datum");
    } else if (inputs.initial_level.cdf(site.dam.reservoir->lowest_tabulated_level() - 1e-9) > 1e-4) {
        site.field["initial_level"].warn(
            "can be below the reservoir table's bottom, and then rests on extending it");
    }
    if (!inputs.flood->is_uncertain()) {
        site.field["flood"].warn("has no stated uncertainty, so annual gives no bounds; see record_length");
    }
    if (inputs.flood->name() == "quantiles") {
        site.field["flood"].warn("is extended past its quantiles for annual, straight on lognormal paper");
    }
    if (site.wind) {
        note_coincident_wind(site.field["wind"], *site.wind);
    }
    if (!site.correlations.empty()) {
        const DamRouter router(site.dam);
        check_correlations(site, DamModel(router, stand_in_load(site, inputs.initial_level)).inputs());
        inputs.dam.correlations = site.correlations;
    }
    return site.watch.clean() ? make_annual(inputs) : nullptr;
}

}  // namespace freeboard
