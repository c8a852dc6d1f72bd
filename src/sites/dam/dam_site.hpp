// A site of the kind `dam`, as its analyses receive it.
#pragma once

#include "sites/dam/dam_model.hpp"
#include "sites/site.hpp"

namespace freeboard::inline sites {

struct DamSite : Site {
    static constexpr std::string_view kind = "dam";

    DamSite(const Field& site, const StudySettings& settings);

    Part<std::optional<RandomInput>> initial_level;
    Part<Dam> dam;
};

/// A dam's model under the fullest load of any analysis. Only which inputs are random is right, so no
/// bootstrap is run.
DamLoad stand_in_load(const Site& site, const Distribution& initial_level);

}  // namespace freeboard::inline sites
