// Every dam and levee of a study is read as one of these.
#pragma once

#include "risk/portfolio/upgrades.hpp"
#include "risk/sum/consequences.hpp"
#include "sites/dam/dam_site.hpp"
#include "sites/levee/levee_site.hpp"

namespace freeboard::inline risk {

/// What is at stake at a site, and how it could be upgraded.
struct Stakes {
    Stakes(const Field& site, SharedPortfolio shared);

    Part<Consequences> consequences;
    SharedPortfolio portfolio;
    /// Its own, or else the portfolio's.
    Part<std::vector<Upgrade>> upgrades;
    double dam_length = missing;

    /// For the analysis that ranks the site and weighs its upgrades.
    PortfolioMember as_member(const Site& site, std::string_view analysis) const;
};

struct PortfolioDam : DamSite, Stakes {
    PortfolioDam(const Field& site, const StudySettings& settings, SharedPortfolio shared);
};

struct PortfolioLevee : LeveeSite, Stakes {
    PortfolioLevee(const Field& site, const StudySettings& settings, SharedPortfolio shared)
        : LeveeSite(site, settings), Stakes(site, std::move(shared)) {}
};

}  // namespace freeboard::inline risk
