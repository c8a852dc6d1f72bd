#include "analyses/site_kinds.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <span>
#include <string>

#include "analyses/analysis_kind.hpp"
#include "sites/dam/dam_site.hpp"
#include "sites/levee/levee_site.hpp"
#include "sites/river/links.hpp"
#include "sites/river/read_network.hpp"
#include "sites/river/river_sites.hpp"

namespace freeboard::inline analyses {

const Names& site_kind_names() {
    static const Names names{DamSite::kind, LeveeSite::kind, ComponentSite::kind, ReachSite::kind,
                             TownSite::kind};
    return names;
}

bool is_passive_kind(std::string_view kind) {
    return kind == ReachSite::kind || kind == TownSite::kind;
}

Names site_keys(std::string_view kind) {
    Names keys{"id",      "name",         "kind",   "analyses", "grid",     "sampling",
               "methods", "correlations", "hazard", "state",    "latitude", "longitude"};
    const auto add = [&](std::string_view owner, const Names& more) {
        if (kind == owner || owner.empty() || kind.empty()) {
            keys.insert(keys.end(), more.begin(), more.end());
        }
    };
    add(DamSite::kind, {"bed_level",     "crest_level",   "reservoir",         "spillways",
                        "initial_level", "flood",         "hydrographs",       "routing",
                        "wind",          "season",        "crest_overflow",    "fragility",
                        "consequences",  "upgrades",      "dam_length",        "day_weight",
                        "breach",        "downstream",    "storm_correlation", "dam_type",
                        "pool",          "failure_modes", "combine",           "flood_uncertainty"});
    add(LeveeSite::kind,
        {"flood", "flow", "top_level", "rating", "bed_level", "section", "reach", "manning_constant",
         "capacity", "wind", "fragility", "consequences", "upgrades", "dam_length", "day_weight", "pool",
         "failure_modes", "combine", "flood_uncertainty"});
    add(ComponentSite::kind, {"load", "resistance"});
    add(ReachSite::kind, {"routing", "downstream"});
    add(TownSite::kind, {"rating", "people", "damage", "flooded_width", "life_loss", "downstream"});
    if (is_passive_kind(kind)) {
        std::erase_if(keys, [](std::string_view key) {
            return std::ranges::count(Names{"analyses", "sampling", "methods", "correlations", "hazard"},
                                      key) > 0;
        });
        return keys;
    }
    for (const AnalysisKind& analysis : analysis_kinds()) {
        add(analysis.reader.site_kind, analysis.site_keys);
    }
    return keys;
}

std::string read_site_kind(const Field& field) {
    std::string kind = field.required("kind").choice(site_kind_names());
    field.has_only(site_keys(kind));
    return kind;
}

std::unique_ptr<Site> read_site(const Field& field, std::string_view kind, const StudySettings& settings) {
    if (kind == LeveeSite::kind) {
        return std::make_unique<LeveeSite>(field, settings);
    }
    if (kind == ComponentSite::kind) {
        return std::make_unique<ComponentSite>(field, settings);
    }
    if (kind == ReachSite::kind) {
        return std::make_unique<ReachSite>(field, settings);
    }
    if (kind == TownSite::kind) {
        return std::make_unique<TownSite>(field, settings);
    }
    return std::make_unique<DamSite>(field, settings);
}

void join_sites(std::span<const std::unique_ptr<Site>> sites) {
    for (const auto& site : sites) {
        site->field.context().site = site->id;
        site->neighbours = sites;
        if (auto* structure = dynamic_cast<StructureSite*>(site.get())) {
            structure->read_model();
        }
    }
    auto network = sites.size() > 1 || is_on_river(sites.front()->field) ? read_network(sites) : std::nullopt;
    const auto river = network ? std::make_shared<const Network>(std::move(*network)) : nullptr;
    for (std::size_t place = 0; place < sites.size(); ++place) {
        sites[place]->river = river;
        sites[place]->place = place;
    }
}

void refuse_below_dams(const Site& site, std::string_view analysis) {
    if (site.river && site.river->has_dam_above(site.place)) {
        site.field["analyses"].error(fmt::format(
            "has {}, which takes one flood through one reservoir, and so would leave out the water and the "
            "breaches of the dams above; "
            "use annual with grid.vary or upgrades, or study this dam off the river with its whole inflow",
            analysis));
    }
}

}  // namespace freeboard::inline analyses
