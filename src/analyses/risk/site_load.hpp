// Where the water level of a total risk comes from: a stated curve, a reservoir, or a river.
#pragma once

#include <optional>

#include "core/results/results.hpp"
#include "risk/levels/dam_year.hpp"
#include "risk/sum/load_curve.hpp"
#include "sites/levee/levee.hpp"

namespace freeboard::inline analyses {

struct LeveeYearInputs {
    Levee levee;
    FrequencyPointer flood;
    Sampling sampling;
    RandomStream stream{0};
};

/// The level of a dam that lies below others.
struct LoadFromRiver {
    LoadPointer curve;
    double overtopping = 0;
    Spread spread = {};
};

/// It has one of the three sources, or none if every mode has a hazard of its own.
struct LoadSource {
    LoadPointer pool = {};
    std::optional<DamYearInputs> dam = {};
    std::optional<LeveeYearInputs> levee = {};
    /// The median crest or top, if the site has one.
    std::optional<double> crest = {};
    /// Whether the site fails as it overtops, so that an error in its crest acts as waves do.
    bool fails_at_crest = false;
    /// If given, it replaces the routing of the dam's own flood.
    std::optional<LoadFromRiver> river = {};
};

/// A site's yearly peak level. The curves that it gives refer to it.
class SiteLoad {
public:
    explicit SiteLoad(LoadSource source);
    SiteLoad(const SiteLoad&) = delete;
    SiteLoad& operator=(const SiteLoad&) = delete;

    const LoadSource& source() const { return source_; }

    /// Null if there is no source.
    const LoadPointer& curve() const { return curve_; }

    /// Takes a larger sample, if that is possible and could help. Returns whether it did.
    bool refine();

    /// The yearly chance of passing the crest, and its spread over the flood curve's uncertainty.
    std::pair<double, Spread> overtopping() const;

    /// Warns of what makes the routing doubtful.
    void check(Results& results) const;

private:
    void sample();

    LoadSource source_;
    std::optional<DamYear> year_;
    std::optional<FloodLadder> levee_ladder_;
    LoadPointer curve_;
    std::size_t samples_ = stage_samples;
    bool is_sampled_ = false;
    bool was_cut_short_ = false;
};

/// The flow of a dam's outlets against its level, with every gate working and none over the crest.
Curve spillway_rating(const Dam& dam);

}  // namespace freeboard::inline analyses
