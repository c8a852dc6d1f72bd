// Every way in which a site can fail, and what each would cost.
#pragma once

#include <string>
#include <vector>

#include "sites/exposure/consequences.hpp"
#include "sites/failure/combination.hpp"
#include "sites/failure/load_curve.hpp"
#include "sites/failure/response.hpp"

namespace freeboard::inline sites {

struct FailureMode {
    std::string id;
    Response response = {};
    /// The whole loss when it fails.
    ByMeasure<LossTables> losses = {};
    /// Its place in the study's list.
    std::size_t listed = 0;
    bool follows_crest = false;
    /// Whether it is just the water passing the crest, which its strength then is.
    bool is_crest = false;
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

struct FailureModel {
    /// In the order of their ids, so that the study's order changes no figure.
    std::vector<FailureMode> modes = {};
    Combination combination = {};
    ByMeasure<LossTables> without_failure = {};
    /// The chance that a failure comes by day. It is 1 if day and night are alike.
    double day_weight = 1;
    /// Whether the study gives `failure_modes`.
    bool is_listed = false;

    bool has_measure(std::size_t measure) const {
        return !modes.empty() && modes.front().losses[measure].is_given();
    }
    /// The places of the modes that are under the flood, and of all of them in the study's order.
    std::vector<std::size_t> flood_modes() const;
    std::vector<std::size_t> in_listed_order() const;
    /// The same model with only the modes that are under the flood, or only the others.
    FailureModel part(bool under_flood) const;
    bool has_uncertain_table() const;
    /// For the modes at these places, which are under one load.
    Combiner combiner(const std::vector<std::size_t>& places, std::size_t points, RandomStream stream) const;
    /// Averages each hazard over its uncertainty. Returns whether any had one.
    bool average_hazards();
};

/// The mode of a structure that fails when the water and its waves pass its crest.
FailureMode crest_mode(const Distribution& crest, const ByMeasure<LossTables>& losses);

}  // namespace freeboard::inline sites
