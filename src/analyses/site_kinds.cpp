#include "analyses/site_kinds.hpp"

#include "analyses/analysis_kind.hpp"
#include "levee/levee_site.hpp"
#include "portfolio/portfolio_sites.hpp"

namespace freeboard {

const Names& site_kind_names() {
    static const Names names{DamSite::kind, LeveeSite::kind, ComponentSite::kind};
    return names;
}

Names site_keys(std::string_view kind) {
    Names keys{"id",      "name",         "kind",   "analyses", "grid",     "sampling",
               "methods", "correlations", "hazard", "state",    "latitude", "longitude"};
    const auto add = [&](std::string_view owner, const Names& more) {
        if (kind == owner || owner.empty() || kind.empty()) {
            keys.insert(keys.end(), more.begin(), more.end());
        }
    };
    add(DamSite::kind, {"bed_level", "crest_level", "reservoir", "spillways", "initial_level", "flood",
                        "hydrographs", "routing", "wind", "season", "crest_overflow", "fragility",
                        "consequences", "upgrades", "dam_length", "day_weight"});
    add(LeveeSite::kind,
        {"flood", "flow", "top_level", "rating", "bed_level", "section", "reach", "manning_constant",
         "capacity", "wind", "fragility", "consequences", "upgrades", "dam_length", "day_weight"});
    add(ComponentSite::kind, {"load", "resistance"});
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
    return std::make_unique<PortfolioDam>(field, settings, portfolio);
}

}  // namespace freeboard
