// How a dam would breach, as a study describes it.
#pragma once

#include <array>
#include <optional>

#include "freeboard/stats/distribution.hpp"
#include "hydraulics/breach.hpp"
#include "hydraulics/reservoir.hpp"

namespace freeboard::inline sites {

/// The sds of the natural logarithms of real breaches' widths and times about Froehlich's. With them, routed
/// peaks scatter about as widely as observed ones do; docs/validation.md has the figures.
inline constexpr double froehlich_width_log_sd = 0.4;
inline constexpr double froehlich_time_log_sd = 0.6;

/// A dam at the moment when its breach starts.
struct FailingDam {
    const Reservoir& reservoir;
    double crest_level;
    double level;
    /// By the still water or its waves.
    bool is_overtopped;
};

/// In SI.
struct Breach {
    /// With `by_level`, it is by piping unless the dam is overtopped.
    enum class Cause { overtopping, piping, by_level };

    Cause cause = Cause::overtopping;
    double floor_level = 0;
    /// Each is Froehlich's if it is absent.
    std::optional<Distribution> floor_width = {};
    std::optional<Distribution> side_slope = {};
    std::optional<Distribution> time = {};
    bool has_scatter = false;
    /// If absent, the floor falls for the whole time.
    std::optional<double> floor_time = {};
    /// If absent, halfway from the floor to the crest.
    std::optional<double> pipe_level = {};
    double flow_factor = 1;
    std::optional<Curve> growth = {};

    /// The normal scores of the width, the side slope and the time.
    using Scores = std::array<double, 3>;
    std::array<bool, 3> random_sizes() const;

    BreachShape shape(const FailingDam& dam, const Scores& scores = {}) const;
    const Curve* growth_curve() const { return growth ? &*growth : nullptr; }
};

}  // namespace freeboard::inline sites
