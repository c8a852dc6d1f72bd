#include "risk/cascade/river.hpp"

#include <fmt/core.h>

#include "risk/levels/read_dam_year.hpp"

namespace freeboard::inline risk {

std::shared_ptr<const RiverRisk> River::risk() const {
    return risk_.get([this] { return river_risk(network_); });
}

std::shared_ptr<const BreachCases> River::cases() const {
    return cases_.get([this] { return breach_cases(network_); });
}

DamOnRiver River::after(std::size_t place, const RiverDam& changed) const {
    Network network = network_;
    network.places[place].what = changed;
    return changed_river_risk(network, *risk(), place).dams[place];
}

std::optional<DamYearInputs> year_of(const DamSite& site, std::string_view analysis) {
    if (!site.is_on_river) {
        return read_dam_year(site, analysis);
    }
    return site.river ? std::optional(site.river->dam(site.place).year) : std::nullopt;
}

std::shared_ptr<const River> joined_river(const Site& site) {
    return site.river && site.river->network().places.size() > 1 ? site.river : nullptr;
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

void warn_of_river_losses(const Network& network, std::size_t place, const DamOnRiver& dam,
                          Results& results) {
    if (!dam.are_losses_precise) {
        results.warn(codes.precision_missed,
                     "the standard error of this dam's yearly loss is over a tenth of it");
    }
    if (dam.extends_losses) {
        results.warn(codes.table_extended,
                     "some of the yearly loss rests on extending the consequences table");
    }
    if (network.takes_losses_from_below(place) && dam.share_begun_above > 0.05) {
        results.warn(codes.losses_charged_upstream,
                     fmt::format("{:.0f}% of this dam's failures are begun by a dam above, and the losses of "
                                 "those years are counted there; see the table cascade",
                                 100 * dam.share_begun_above));
    }
}

}  // namespace freeboard::inline risk
