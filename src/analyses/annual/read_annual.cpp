#include "analyses/annual/read_annual.hpp"

#include "analyses/annual/annual.hpp"
#include "loads/read_frequency.hpp"
#include "loads/read_wind.hpp"
#include "site/read_correlations.hpp"

namespace freeboard {

AnalysisPointer read_annual(const PortfolioDam& site) {
    site.require({"bed_level", "crest_level", "reservoir", "initial_level", "flood", "hydrographs"},
                 "annual");
    require_whole_curve(site.field["flood"], site.flood(), "annual");
    if (!site.watch.clean()) {
        return nullptr;
    }
    DamYearInputs inputs{.dam = site.dam(),
                         .flood = site.flood().value().curve,
                         .initial_level = site.initial_level().value().distribution(),
                         .wind = site.wind(),
                         .failure = site.failure(),
                         .sampling = site.sampling,
                         .stream = site.stream.branch("annual")};
    site.require_axis(site.upgrades().empty() || !site.grid.interest_rate().empty(), "interest_rate",
                      "annual with upgrades");

    inputs.failure.fragility = site.fragility();
    if (inputs.initial_level.from_normal(0) < site.dam().bed_level.from_normal(0)) {
        site.field["initial_level"].error("is below bed_level; check that they share a datum");
    } else if (inputs.initial_level.cdf(site.dam().reservoir->lowest_tabulated_level() - 1e-9) > 1e-4) {
        site.field["initial_level"].warn(
            codes.table_extended,
            "can be below the reservoir table's bottom, and then rests on extending it");
    }
    if (!inputs.flood->is_uncertain()) {
        site.field["flood"].warn(codes.uncertainty_unknown,
                                 "has no stated uncertainty, so annual gives no bounds; see record_length");
    }
    if (site.wind()) {
        note_coincident_wind(site.field["wind"], *site.wind());
    }
    if (!site.correlations().empty()) {
        const DamRouter router(site.dam());
        check_correlations(site, DamModel(router, stand_in_load(site, inputs.initial_level)).inputs());
        inputs.dam.correlations = site.correlations();
    }
    if (!site.watch.clean()) {
        return nullptr;
    }
    return make_annual(
        {.year = inputs,
         .member = {site.identity, site.portfolio(), site.upgrades(),
                    site.upgrades().empty() ? std::vector<double>{} : site.grid.interest_rate(),
                    site.dam_length},
         .with_sensitivity = site.asks_for("sensitivity"),
         .with_hydrograph = !site.asks_for("overtopping")});
}

}  // namespace freeboard
