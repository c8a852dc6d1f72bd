// A levee and the river beside it, as a study describes them.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/curve.hpp"
#include "floods/wind/wind_model.hpp"
#include "hydraulics/cross_section.hpp"
#include "sites/levee/fragility.hpp"

namespace freeboard::inline sites {

/// Level against flow. A sample moves all its levels by the same number of standard deviations.
struct Rating {
    std::vector<double> flow;
    std::vector<double> level;
    /// May be empty.
    std::vector<double> sd;
    Beyond beyond = Beyond::extend;
};

/// An input that several sections may share, and so has one name for them all.
struct NamedInput {
    std::string name;
    Distribution distribution;
};

struct ChannelSection {
    struct Part {
        NamedInput roughness;
        NamedInput area_factor;
        NamedInput perimeter_factor;
    };

    std::string id;
    double distance = 0;
    std::shared_ptr<const CrossSection> geometry;
    std::vector<Part> parts;
    NamedInput bed_change;
    /// Sections without one have the site's.
    std::optional<double> top_level;
};

/// What turns a flow into a level, in SI: a rating, or a section at normal depth, or a reach of several
/// sections whose lowest has a rating, a given level or normal depth.
struct Waterway {
    std::optional<Rating> rating;
    std::vector<ChannelSection> sections;
    std::optional<NamedInput> slope;
    NamedInput slope_factor{"", Distribution(1)};
    /// Multiplies the flow that any level carries. It has the spread that `capacity.cv` adds.
    Distribution capacity_factor{1};
    std::optional<NamedInput> downstream_level;
    double contraction = 0;
    double expansion = 0;
    /// Manning's constant over its exact value.
    double manning_factor = 1;
    std::optional<double> bed_level;

    bool is_reach() const { return sections.size() > 1; }
};

/// How the flow that a levee can hold is distributed.
struct CapacityLaw {
    /// Empty to sample the inputs instead of assuming a family.
    std::string family;
    /// The method that gives its mean and spread.
    std::string moments = "mfosm";
    /// Spread from sources that the inputs leave out.
    double cv = 0;
};

struct Levee {
    Waterway waterway;
    std::optional<Wind> wind;
    CapacityLaw capacity;
    std::optional<Distribution> top_level;
    std::vector<Correlation> correlations;
    std::optional<Fragility> fragility;
};

}  // namespace freeboard::inline sites
