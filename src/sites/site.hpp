// What every site has, read once for all of its analyses. Dams and levees derive from it and add their own
// parts.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/curve.hpp"
#include "floods/wind/wind_model.hpp"
#include "freeboard/reliability/reliability.hpp"
#include "input/yaml/read_random.hpp"
#include "math/stats/sampler.hpp"
#include "sites/grid.hpp"
#include "sites/identity.hpp"
#include "sites/vary.hpp"

namespace freeboard::inline risk {
class River;
}

namespace freeboard::inline sites {

/// What a study's top level gives to every site.
struct StudySettings {
    std::uint64_t seed = 1;
    Sampling sampling;
    Grid grid;
};

struct Site {
    /// Reads the parts below. Errors go to the field's context, and leave their part empty.
    Site(const Field& site, const StudySettings& settings);
    Site(const Site&) = delete;
    Site& operator=(const Site&) = delete;
    virtual ~Site() = default;

    bool asks_for(std::string_view analysis) const { return lists_analysis(field, analysis); }

    /// Reports each key that is absent, and the analysis that needs it.
    void require(const Names& keys, std::string_view analysis) const;
    void require_axis(bool given, std::string_view axis, std::string_view analysis) const;

    /// Whether a site's or an inventory's `analyses` has this one.
    static bool lists_analysis(const Field& block, std::string_view analysis);

    std::string id;
    Field field;
    /// Started before the site was read.
    ErrorWatch watch;
    Grid grid;
    Sampling sampling;
    RandomStream stream;
    Part<std::optional<UncertainCurve>> flood;
    Part<std::optional<Wind>> wind;
    Part<std::vector<Correlation>> correlations;
    DamIdentity identity;
    /// The chance of a breach against level.
    Part<std::optional<Curve>> fragility;
    /// The axes of `grid.vary` of which this is one combination.
    std::vector<VaryAxis> varied;
    /// The site before any of its numbers was varied.
    Field unvaried = field;
    /// Whether it is a place on a river. If so, and if that could be read: the river, and its place there.
    bool is_on_river = false;
    std::shared_ptr<River> river;
    std::size_t place = 0;
};

/// A load against a resistance, with no structure behind them.
struct ComponentSite : Site {
    static constexpr std::string_view kind = "component";

    ComponentSite(const Field& site, const StudySettings& settings);

    Part<Distribution> load;
    Part<Distribution> resistance;
};

Sampling read_sampling(const Field& field, Sampling inherited);

}  // namespace freeboard::inline sites
