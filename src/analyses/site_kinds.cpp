#include "analyses/site_kinds.hpp"

#include "analyses/analysis_kind.hpp"
#include "risk/cascade/river.hpp"
#include "risk/portfolio/portfolio_sites.hpp"
#include "risk/river/read_network.hpp"
#include "risk/river/river_sites.hpp"
#include "sites/levee/levee_site.hpp"

#include <algorithm>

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
    add(DamSite::kind,
        {"bed_level", "crest_level", "reservoir", "spillways", "initial_level", "flood", "hydrographs",
         "routing", "wind", "season", "crest_overflow", "fragility", "consequences", "upgrades", "dam_length",
         "day_weight", "breach", "downstream", "storm_correlation"});
    add(LeveeSite::kind,
        {"flood", "flow", "top_level", "rating", "bed_level", "section", "reach", "manning_constant",
         "capacity", "wind", "fragility", "consequences", "upgrades", "dam_length", "day_weight"});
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

std::unique_ptr<Site> read_site(const Field& field, std::string_view kind, const StudySettings& settings,
                                const SharedPortfolio& portfolio) {
    if (kind == LeveeSite::kind) {
        return std::make_unique<PortfolioLevee>(field, settings, portfolio);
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
    return std::make_unique<PortfolioDam>(field, settings, portfolio);
}

void join_sites(std::span<const std::unique_ptr<Site>> sites) {
    auto network = read_network(sites);
    const auto river = network ? std::make_shared<River>(std::move(*network)) : nullptr;
    for (std::size_t place = 0; place < sites.size(); ++place) {
        sites[place]->is_on_river = true;
        sites[place]->river = river;
        sites[place]->place = place;
    }
}

}  // namespace freeboard::inline analyses
