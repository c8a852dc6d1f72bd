#include "analyses/annual/read_annual.hpp"

#include "analyses/annual/annual.hpp"
#include "risk/cascade/river.hpp"

namespace freeboard::inline analyses {

AnalysisPointer read_annual(const PortfolioDam& site) {
    auto year = year_of(site, "annual");
    if (!year) {
        return nullptr;
    }
    year->failure = mean_losses(site.consequences());
    year->failure.fragility = site.fragility();
    // The total risk, where there is one, is what ranks a dam and judges its upgrades.
    const bool is_ranked = !site.asks_for("risk");
    const PortfolioMember member = is_ranked ? site.as_member(site, "annual") : PortfolioMember{};
    if (!site.watch.clean()) {
        return nullptr;
    }
    return make_annual({.year = *year,
                        .member = member,
                        .with_sensitivity = site.asks_for("sensitivity"),
                        .with_hydrograph = !site.asks_for("overtopping"),
                        .is_ranked = is_ranked,
                        .river = joined_river(site),
                        .place = site.place});
}

}  // namespace freeboard::inline analyses
