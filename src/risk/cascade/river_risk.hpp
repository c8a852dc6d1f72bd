// The yearly risk of every dam and town on a river.
#pragma once

#include <optional>
#include <vector>

#include "risk/cascade/losses_by_level.hpp"
#include "risk/cascade/river_levels.hpp"
#include "risk/cascade/sampled_years.hpp"
#include "risk/cascade/upstream_effects.hpp"
#include "risk/portfolio/upgrades.hpp"

namespace freeboard::inline risk {

/// Yearly. A loss that is unknown is missing.
struct DamOnRiver {
    Estimate overtopping = {};
    Estimate failure = {};
    /// If no dam above could fail.
    Estimate unbroken_overtopping = {};
    /// Before any flood arrives. It is kept for a dam that lies below another.
    Estimate overtopped_at_start = {};
    Spread overtopping_spread = {};
    Spread failure_spread = {};
    /// Only for a dam that lies below another.
    std::optional<RiverLevels> levels = {};
    /// The relative error of a chance of failing that is found from those levels.
    double levels_cv = 0;
    std::vector<UpstreamEffect> effects = {};

    /// Means over its failures: what it is charged with, and all that is lost below it.
    ByMeasure<double> loss_per_failure{missing, missing};
    ByMeasure<double> harm_per_failure{missing, missing};
    /// The share of its failures that cost at least so many lives.
    std::vector<FnPair> fn_shares = {};
    /// The share of its failures that a dam above begins.
    double share_begun_above = 0;
    /// The rest of the river's risk.
    Measures elsewhere = {};
    /// Where it takes them from below.
    ByMeasure<std::optional<LossByLevel>> losses_by_level = {};
    bool are_losses_precise = true;
    bool extends_losses = false;
};

/// Yearly.
struct TownOnRiver {
    Estimate flooding = {};
    double unbroken_flooding = 0;
    ByMeasure<double> incremental{missing, missing};
    ByMeasure<double> background{missing, missing};
    /// The share of its loss that comes from levels past its tables.
    double share_past_tables = 0;
};

struct RiverRisk {
    /// Both by place.
    std::vector<DamOnRiver> dams;
    std::vector<TownOnRiver> towns;
    /// Absent if nothing was sampled.
    std::optional<YearPlan> plan = {};
    bool was_cut_short = false;
    bool was_coarse = false;
};

RiverRisk river_risk(const Network& network);

/// After one dam has been changed, in the same years as before. It has no bounds, and only that dam's
/// figures.
RiverRisk changed_river_risk(const Network& network, const RiverRisk& before, std::size_t place);

}  // namespace freeboard::inline risk
