#include "risk/levels/read_dam_year.hpp"

#include <fmt/core.h>

#include "floods/wind/read_wind.hpp"
#include "floods/yearly/read_frequency.hpp"
#include "sites/read_correlations.hpp"

namespace freeboard::inline risk {

std::optional<DamYearInputs> read_dam_year(const DamSite& site, std::string_view analysis, bool needs_flood) {
    site.require({"bed_level", "crest_level", "reservoir", "initial_level"}, analysis);
    if (needs_flood || site.field["flood"]) {
        site.require({"flood", "hydrographs"}, analysis);
    }
    // A site that has both analyses is told once.
    const std::string_view subject = site.asks_for("annual") ? "annual" : analysis;
    if (needs_flood) {
        require_whole_curve(site.field["flood"], site.flood(), subject);
    }
    if (!site.watch.clean()) {
        return std::nullopt;
    }
    const auto& flood = site.flood();
    DamYearInputs inputs{.dam = site.dam(),
                         .flood = flood && flood->curve->distribution() ? flood->curve : nullptr,
                         .initial_level = site.initial_level().value().distribution(),
                         .wind = site.wind(),
                         .failure = {},
                         .sampling = site.sampling,
                         .stream = site.stream.branch("annual")};
    if (inputs.initial_level.from_normal(0) < site.dam().bed_level.from_normal(0)) {
        site.field["initial_level"].error("is below bed_level; check that they share a datum");
    } else if (inputs.initial_level.cdf(site.dam().reservoir->lowest_tabulated_level() - 1e-9) > 1e-4) {
        site.field["initial_level"].warn(
            codes.table_extended,
            "can be below the reservoir table's bottom, and then rests on extending it");
    }
    if (inputs.flood && !inputs.flood->is_uncertain() && (site.asks_for("annual") || site.asks_for("risk"))) {
        site.field["flood"].warn(
            codes.uncertainty_unknown,
            fmt::format("has no stated uncertainty, so {}; see record_length",
                        subject == "annual" ? "annual gives no bounds" : "the bounds of risk leave it out"));
    }
    if (site.wind()) {
        note_coincident_wind(site.field["wind"], *site.wind());
    }
    if (!site.correlations().empty()) {
        const DamRouter router(site.dam());
        check_correlations(site, DamModel(router, stand_in_load(site, inputs.initial_level)).inputs());
        inputs.dam.correlations = site.correlations();
    }
    return site.watch.clean() ? std::optional(inputs) : std::nullopt;
}

}  // namespace freeboard::inline risk
