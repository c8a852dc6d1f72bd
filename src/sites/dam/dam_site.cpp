#include "sites/dam/dam_site.hpp"

#include "sites/dam/plausibility.hpp"
#include "sites/dam/read_dam.hpp"
#include "sites/dam/read_initial_level.hpp"

namespace freeboard::inline sites {

DamSite::DamSite(const Field& site, const StudySettings& settings)
    : Site(site, settings),
      initial_level(site.part([&] { return read_initial_level(site); })),
      dam(site.part([&] { return read_dam(site, flood.peek()); })) {
    if (watch.clean()) {
        warn_of_implausible_sizes(site, dam.peek(), flood.peek());
    }
}

DamLoad stand_in_load(const Site& site, const Distribution& initial_level) {
    const auto stand_in = [&](const UncertainCurve& curve, bool is_drawn) {
        return make_distribution(
            "normal", {{"mean", 10},
                       {"sd", curve.curve->is_uncertain() ||
                                      (is_drawn && (site.asks_for("annual") || site.asks_for("risk")))
                                  ? 1
                                  : 0}});
    };
    const auto& flood = site.flood();
    return {flood ? stand_in(*flood, true) : Distribution(),
            initial_level,
            site.wind() ? std::optional(WindLoad{&*site.wind(),
                                                 stand_in(site.wind()->speed, !site.wind()->return_period)})
                        : std::nullopt,
            {}};
}

}  // namespace freeboard::inline sites
