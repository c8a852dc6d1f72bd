// The two kinds of site that exist only on a river.
#pragma once

#include "river/read_reach.hpp"
#include "river/read_town.hpp"
#include "site/site.hpp"

namespace freeboard {

struct ReachSite : Site {
    static constexpr std::string_view kind = "reach";

    ReachSite(const Field& site, const StudySettings& settings)
        : Site(site, settings), reach(read_reach(site.required("routing"))) {}

    Reach reach;
};

struct TownSite : Site {
    static constexpr std::string_view kind = "town";

    TownSite(const Field& site, const StudySettings& settings)
        : Site(site, settings), town(read_town(site)) {}

    Town town;
};

}  // namespace freeboard
