// Every way in which a site can fail, and what each would cost.
#pragma once

#include <string>
#include <vector>

#include "risk/sum/combination.hpp"
#include "risk/sum/consequences.hpp"
#include "risk/sum/load_curve.hpp"
#include "risk/sum/response.hpp"

namespace freeboard::inline risk {

struct FailureMode {
    std::string id;
    Response response = {};
    /// The whole loss when it fails.
    ByMeasure<LossTables> losses = {};
    bool follows_crest = false;
    /// Whether its load is the level with its wind rise.
    bool feels_waves = false;
    /// Whether its rating is the dam's, and so changes with the spillway.
    bool has_dams_rating = false;
    /// For a second hazard, such as an earthquake: its yearly curve, and the pool's over all days. Modes that
    /// share both are under one load.
    LoadPointer hazard = {};
    LoadPointer pool = {};
    /// How far upgrades have lowered that pool.
    double pool_lowering = 0;
};

struct RiskModel {
    std::vector<FailureMode> modes;
    Combination combination = {};
    ByMeasure<LossTables> without_failure = {};
    /// The chance that a failure comes by day. It is 1 if day and night are alike.
    double day_weight = 1;

    bool has_measure(std::size_t measure) const { return modes.front().losses[measure].is_given(); }
};

}  // namespace freeboard::inline risk
