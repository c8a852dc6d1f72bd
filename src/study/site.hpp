#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "analysis/dam_failure.hpp"
#include "analysis/levee.hpp"
#include "analysis/portfolio.hpp"
#include "fields/read_random.hpp"
#include "stats/sampler.hpp"
#include "study/grid.hpp"

namespace freeboard {

/// What a study's top level gives to every site.
struct StudySettings {
    std::uint64_t seed = 1;
    Sampling sampling;
    Grid grid;
    std::shared_ptr<const Portfolio> portfolio;
};

/// The parts of a site that several analyses use, read once.
struct Site {
    Field field;
    /// Started before the site was read.
    ErrorWatch watch;
    std::string kind;
    Grid grid;
    Sampling sampling;
    RandomStream stream;

    std::optional<UncertainCurve> flood = {};
    std::optional<Wind> wind = {};
    std::vector<Correlation> correlations = {};
    /// The chance of a breach against level.
    std::optional<Curve> fragility = {};

    std::optional<RandomInput> initial_level = {};
    Dam dam = {};
    FailureInputs failure = {};
    DamIdentity identity = {};
    std::shared_ptr<const Portfolio> portfolio = {};
    std::vector<Upgrade> upgrades = {};
    double dam_length = missing;

    std::optional<Distribution> flow = {};
    Levee levee = {};

    Distribution load = {};
    Distribution resistance = {};

    bool asks_for(std::string_view analysis) const;

    /// Reports each key that is absent, and the analysis that needs it.
    void require(const Names& keys, std::string_view analysis) const;
    void require_axis(bool given, std::string_view axis, std::string_view analysis) const;
};

/// Checks the site's keys against those of its kind, and returns the kind.
std::string read_site_kind(const Field& field);

Site read_site(const Field& field, const StudySettings& settings);

Sampling read_sampling(const Field& field, Sampling inherited);

}  // namespace freeboard
