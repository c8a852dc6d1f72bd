#include "sites/river/read_network.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "sites/dam/dam_site.hpp"
#include "sites/river/river_sites.hpp"

namespace freeboard::inline sites {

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
        if (as_structure(*site) != nullptr) {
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

ModelPointer read_river_dam(const DamSite& site) {
    site.require_routing("a dam on a river");
    if (site.field["pool"] && site.neighbours.size() > 1) {
        site.field["pool"].error(
            "cannot stand for the level of a dam that is joined to other places, since they need its "
            "whole flood; give flood and hydrographs in its place");
    }
    return site.model();
}

/// The sum of the floods of the catchments above that are passed with this yearly chance.
double flood_above(const Network& network, std::size_t place, double chance) {
    double sum = 0;
    for (const std::size_t above : network.dams_above(place)) {
        if (const FrequencyPointer& flood = network.places[above].dam()->flood) {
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

/// The value that any of a river's dams gives for it all.
template <class Read>
auto read_for_river(Sites sites, const char* key, const Read& read) {
    std::optional<decltype(read(sites.front()->field))> value;
    const Site* first = nullptr;
    for (const auto& site : sites) {
        const Field field = turn_to(*site)[key];
        if (field && value && read(field) != *value) {
            field.error(fmt::format("differs from that of \"{}\", and a river has only one", first->id));
        } else if (field) {
            value = read(field);
            first = site.get();
        }
    }
    return value;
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
    const double crest = lower.dam()->dam.crest_level.from_normal(0);
    const double bed = own.dam() != nullptr ? own.dam()->dam.bed_level.from_normal(0) : own.town()->rating(0);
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
        if (const SiteModel& dam = *network.places[above].dam(); dam.breach) {
            const double crest = dam.dam.crest_level.from_normal(0);
            const Reservoir& reservoir = *dam.dam.reservoir;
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
}

}  // namespace

std::optional<Network> read_network(Sites sites) {
    Network network = joined(sites);
    for (std::size_t place = 0; place < sites.size(); ++place) {
        const Site* site = sites[place].get();
        turn_to(*site);
        if (const auto* dam = dynamic_cast<const DamSite*>(site)) {
            network.places[place].what = read_river_dam(*dam);
        } else if (const auto* reach = dynamic_cast<const ReachSite*>(site)) {
            network.places[place].what = reach->reach;
        } else if (const auto* town = dynamic_cast<const TownSite*>(site);
                   town != nullptr && site->watch.clean()) {
            network.places[place].what = read_river_town(*town, network, place);
        }
    }
    network.storm_correlation = read_for_river(sites, "storm_correlation", [](const Field& field) {
                                    return field.optional_number(Keys(&storm_correlation_key, 1)).value_or(1);
                                }).value_or(1);
    network.flood_uncertainty = read_for_river(sites, "flood_uncertainty", [](const Field& field) {
                                    return field.flag(true);
                                }).value_or(true);
    if (!sites.front()->watch.clean()) {
        return std::nullopt;
    }
    for (RiverPlace& place : network.places) {
        if (place.dam() != nullptr && place.dam()->flood_uncertainty != network.flood_uncertainty) {
            SiteModel dam = *place.dam();
            dam.flood_uncertainty = network.flood_uncertainty;
            place.what = std::make_shared<const SiteModel>(std::move(dam));
        }
    }
    for (std::size_t place = 0; place < sites.size(); ++place) {
        warn_of_place(*sites[place], network, place);
    }

    return network;
}

}  // namespace freeboard::inline sites
