#include "risk/river/read_network.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cmath>
#include <map>

#include "risk/levels/read_dam_year.hpp"
#include "risk/portfolio/portfolio_sites.hpp"
#include "risk/river/read_breach.hpp"
#include "risk/river/river_sites.hpp"

namespace freeboard::inline risk {

namespace {

using Sites = std::span<const std::unique_ptr<Site>>;

/// The chance of passing the mean yearly flood, which comes every 2.33 years.
constexpr double mean_flood_chance = 1 / 2.33;

/// Messages that follow are put down to this site.
const Field& turn_to(const Site& site) {
    site.field.context().site = site.id;
    return site.field;
}

Network joined(Sites sites) {
    Network network{.places = {}, .target_cv = 1, .stream = sites.back()->stream.branch("river")};
    std::map<std::string, std::size_t> places;
    for (const auto& site : sites) {
        places.emplace(site->id, network.places.size());
        network.places.push_back({site->id, Reach{}, {}, network.places.size()});
        turn_to(*site);
        if (site->asks_for("annual") || site->asks_for("risk")) {
            network.is_yearly = true;
            network.target_cv = std::min(network.target_cv, site->sampling.target_cv);
        }
    }
    for (std::size_t i = 0; i + 1 < sites.size(); ++i) {
        const std::size_t next = places.at(turn_to(*sites[i])["downstream"].text());
        network.places[i].next = next;
        network.places[next].first_above =
            std::min(network.places[next].first_above, network.places[i].first_above);
    }
    return network;
}

RiverDam read_river_dam(const PortfolioDam& site, const Network& network, std::size_t place) {
    const bool needs_flood = network.is_yearly && !network.has_dam_above(place);
    RiverDam dam;
    if (const auto year = read_dam_year(site, "a dam on a river",
                                        needs_flood || (network.is_yearly && site.field["flood"]))) {
        dam.year = *year;
        dam.breach = read_breach(site.field, year->dam);
    }
    if (network.is_yearly) {
        dam.year.failure = mean_losses(site.consequences());
        dam.assumed_lives = site.portfolio.peek()->assumed_lives(site.identity.hazard);
    }
    dam.year.failure.fragility = site.fragility();
    if (network.is_yearly && !needs_flood && !site.field["flood"]) {
        site.field["flood"].warn(
            codes.input_assumed,
            "is not given, so no water is assumed to come from this dam's own catchment");
    }
    if (!site.field["breach"] && network.places[place].next) {
        site.field["breach"].warn(
            codes.input_assumed,
            "is not given, so the places below are assumed to get no more water when this dam fails");
    }
    if (site.field["failure_modes"] && !site.asks_for("risk")) {
        site.field["failure_modes"].warn(codes.input_unused,
                                         "start no breach unless this dam's analyses have risk");
    }
    return dam;
}

/// The sum of the floods of the catchments above that are passed with this yearly chance.
double flood_above(const Network& network, std::size_t place, double chance) {
    double sum = 0;
    for (const std::size_t above : network.dams_above(place)) {
        if (const FrequencyPointer& flood = network.places[above].dam()->year.flood) {
            sum += std::max(flood->distribution().value().upper_quantile(chance), 0.0);
        }
    }
    return sum;
}

Town read_river_town(const TownSite& site, const Network& network, std::size_t place) {
    Town town = site.town;
    if (town.fatality && town.fatality->method == Fatality::Method::graham &&
        std::isnan(town.fatality->mean_annual_flood)) {
        town.fatality->mean_annual_flood = flood_above(network, place, mean_flood_chance);
        site.field["life_loss"]["mean_annual_flood"].warn(
            codes.input_assumed,
            fmt::format("is not given, and is assumed to be {:.3g} {}, the sum for the catchments above",
                        from_si(town.fatality->mean_annual_flood, Quantity::flow, site.field.context().units),
                        default_unit(Quantity::flow, site.field.context().units).name));
    }
    return town;
}

void read_storm_correlation(Sites sites, Network& network) {
    const Site* first = nullptr;
    for (const auto& site : sites) {
        const Field field = turn_to(*site)["storm_correlation"];
        const auto given =
            network.is_yearly ? field.optional_number(Quantity::number, Range::fraction) : std::nullopt;
        if (given && first != nullptr && *given != network.storm_correlation) {
            field.error(fmt::format("differs from that of \"{}\", and a river has only one", first->id));
        } else if (given) {
            network.storm_correlation = *given;
            first = site.get();
        }
    }
}

/// A reservoir that reaches back to a dam or a town holds back the flow there.
void warn_of_backwater(const Field& site, const Network& network, std::size_t place) {
    const RiverPlace& own = network.places[place];
    const auto path = network.below(place);
    const auto next_dam =
        std::ranges::find_if(path, [&](std::size_t each) { return network.places[each].dam() != nullptr; });
    if (next_dam == path.end() || own.reach() != nullptr) {
        return;
    }
    const RiverPlace& lower = network.places[*next_dam];
    const double crest = lower.dam()->year.dam.crest_level.from_normal(0);
    const double bed =
        own.dam() != nullptr ? own.dam()->year.dam.bed_level.from_normal(0) : own.town()->rating(0);
    if (crest > bed) {
        site["downstream"].warn(
            codes.backwater_ignored,
            fmt::format("leads to \"{}\", whose crest is {} above the river's bed here; the routing leaves "
                        "out the backwater of its reservoir",
                        lower.id, describe(crest - bed, Quantity::length, site.context().units)));
    }
}

/// The largest flow that is at all likely: a rare flood, or a breach's peak.
double large_flow_above(const Network& network, std::size_t place) {
    double largest = flood_above(network, place, 1e-3);
    for (const std::size_t above : network.dams_above(place)) {
        if (const RiverDam& dam = *network.places[above].dam(); dam.breach) {
            const double crest = dam.year.dam.crest_level.from_normal(0);
            const Reservoir& reservoir = *dam.year.dam.reservoir;
            largest = std::max(largest, froehlich_peak_flow(reservoir.storage_at(crest) -
                                                                reservoir.storage_at(dam.breach->floor_level),
                                                            crest - dam.breach->floor_level));
        }
    }
    return largest;
}

void warn_of_place(const Site& site, const Network& network, std::size_t place) {
    const Field& field = turn_to(site);
    const RiverPlace& own = network.places[place];
    if (own.dam() == nullptr && !network.has_dam_above(place)) {
        field.warn(codes.input_unused,
                   "has no dam above it, so no water reaches it in a run; name it in a dam's downstream");
        return;
    }
    warn_of_backwater(field, network, place);
    if (own.reach() != nullptr) {
        warn_of_reach(field["routing"], *own.reach(), large_flow_above(network, place));
    }
    if (own.dam() == nullptr || !network.has_dam_above(place)) {
        return;
    }
    for (const Field& item : field["analyses"].items()) {
        if (const std::string& name = item.node()->text; name != "annual" && name != "risk" &&
                                                         name != "frequency" && name != "river" &&
                                                         name != "sensitivity") {
            item.warn(codes.upstream_left_out,
                      fmt::format("is {}, which routes this dam's own flood alone; only annual and risk "
                                  "count the water from the dams above",
                                  name));
        }
    }
}

void warn_of_overlapping_upgrades(Sites sites) {
    const auto has_upgrades = [](const std::unique_ptr<Site>& site) {
        const auto* dam = dynamic_cast<const PortfolioDam*>(site.get());
        return dam != nullptr && !dam->upgrades.peek().empty();
    };
    if (std::ranges::count_if(sites, has_upgrades) > 1) {
        turn_to(**std::ranges::find_if(sites, has_upgrades))
            .warn(codes.method_doubtful,
                  "and others on its river have upgrades. Each is weighed with the others undone, so one may "
                  "be worth less once "
                  "another is built, and cumulative_reduction only estimates their overlap");
    }
}

}  // namespace

std::optional<Network> read_network(Sites sites) {
    Network network = joined(sites);
    for (std::size_t place = 0; place < sites.size(); ++place) {
        const Site* site = sites[place].get();
        turn_to(*site);
        if (const auto* dam = dynamic_cast<const PortfolioDam*>(site)) {
            network.places[place].what = read_river_dam(*dam, network, place);
        } else if (const auto* reach = dynamic_cast<const ReachSite*>(site)) {
            network.places[place].what = reach->reach;
        } else if (const auto* town = dynamic_cast<const TownSite*>(site);
                   town != nullptr && site->watch.clean()) {
            network.places[place].what = read_river_town(*town, network, place);
        }
    }
    read_storm_correlation(sites, network);
    if (!sites.front()->watch.clean()) {
        return std::nullopt;
    }
    for (std::size_t place = 0; place < sites.size(); ++place) {
        warn_of_place(*sites[place], network, place);
    }
    warn_of_overlapping_upgrades(sites);
    return network;
}

}  // namespace freeboard::inline risk
