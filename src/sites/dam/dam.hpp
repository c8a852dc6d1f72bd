// A dam, its reservoir, its spillways and the shapes of its floods, as a study describes them.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "floods/rain/rain_flood.hpp"
#include "freeboard/reliability/reliability.hpp"
#include "hydraulics/outlets.hpp"
#include "hydraulics/reservoir.hpp"
#include "hydraulics/schedule.hpp"

namespace freeboard::inline sites {

struct Gates {
    std::size_t count = 1;
    /// That each fails to open by itself, and that all fail together.
    double failure_probability = 0;
    double common_failure_probability = 0;
    /// Null for gates that are fully open.
    std::shared_ptr<const OpeningRule> opening;
};

struct Spillway {
    std::string id;
    Distribution crest_level;
    Distribution length;
    Distribution coefficient;
    Gates gates = {};
    /// For flow over the dam, whose sill moves with its crest.
    bool is_crest = false;
};

/// A table, or else a gamma shape.
struct FloodShape {
    /// The weights of a dam's shapes sum to 1.
    double weight = 1;
    std::optional<Hydrograph> table;
    Distribution time_to_peak;
    Distribution exponent;
    /// Its place in the study's list, from 1.
    std::size_t number = 1;

    bool is_fixed() const { return table || (time_to_peak.is_fixed() && exponent.is_fixed()); }
    Hydrograph typical() const {
        return table ? *table : Hydrograph::gamma(time_to_peak.from_normal(0), exponent.from_normal(0));
    }
};

/// In SI.
struct Dam {
    Distribution bed_level;
    Distribution crest_level;
    std::shared_ptr<const Reservoir> reservoir;
    std::vector<Spillway> spillways;
    /// By rising volume for the same peak, so that the study's order changes no figure.
    std::vector<FloodShape> shapes;
    /// If given, each flood's shape comes from here, and the one in `shapes` is only that of a typical flood.
    std::shared_ptr<const RainFlood> rain;
    RoutingOptions routing;
    /// The flood's flow is the largest mean over this time; zero for the peak.
    double flood_duration = 0;
    std::vector<Correlation> correlations;

    /// Whether a larger flood may give a lower peak.
    bool has_inflow_rule() const {
        return std::ranges::any_of(spillways, [](const Spillway& each) {
            return each.gates.opening && each.gates.opening->follows_inflow;
        });
    }

    /// With all gates working.
    std::vector<Weir> mean_weirs() const {
        std::vector<Weir> weirs;
        for (const auto& spillway : spillways) {
            weirs.push_back({(spillway.is_crest ? crest_level : spillway.crest_level).mean(),
                             spillway.length.mean() * spillway.coefficient.mean(),
                             spillway.gates.opening.get()});
        }
        return weirs;
    }
};

}  // namespace freeboard::inline sites
