// What a river's years show of every dam and town on it, under one set of flood curves.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "risk/assessment.hpp"
#include "risk/cascade/river_levels.hpp"
#include "risk/cascade/sampled_years.hpp"
#include "risk/cascade/upstream_effects.hpp"

namespace freeboard::inline risk {

/// What the length of the steps adds to the error of a probability, as a share of p(1 - p).
inline constexpr double river_routing_cv = 0.003;

/// Yearly. Only the losses are found for a dam that has none above it.
struct DamOnRiver {
    Estimate overtopping = {};
    /// By its modes under the flood.
    Estimate failure = {};
    /// If no dam above could fail.
    Estimate unbroken_overtopping = {};
    /// Before any flood arrives.
    Estimate overtopped_at_start = {};
    std::optional<FloodUncertainty::Bounds> overtopping_bounds = {};
    std::optional<FloodUncertainty::Bounds> failure_bounds = {};
    RiverLevels levels = {};
    /// By the failed gates of each case, if it has several.
    std::map<std::vector<std::size_t>, RiverLevels> levels_by_gates = {};
    std::vector<UpstreamEffect> effects = {};
    ByMeasure<std::optional<LossBelow>> losses = {};
    /// The share of its failures that a dam above begins.
    double share_begun_above = 0;
    bool are_losses_precise = true;
    /// Why it has no figures; empty if it has them.
    std::string fault = {};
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
    /// Empty if nothing was sampled.
    YearPlan plan = {};
    Measures total = {};
    bool was_cut_short = false;
    bool was_coarse = false;
};

/// The same river with every flood curve and every hazard averaged over its uncertainty. Nothing if none has
/// any.
std::optional<Network> averaged(const Network& network);

/// With `uncertain`, the network is its average, and the figures have bounds.
RiverRisk river_risk(const Network& network, const Network* uncertain = nullptr);

}  // namespace freeboard::inline risk
