// A stretch of river that delays a flood and flattens it: by a lag, Muskingum or Muskingum-Cunge.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace freeboard::inline hydraulics {

/// What Muskingum-Cunge needs of a valley, in SI.
struct Valley {
    double length = 0;
    double slope = 0;
    /// If absent, each flood's own peak.
    std::optional<double> reference_flow = {};
    /// A stated wave speed and width of the water, or else a trapezoid and Manning's n.
    std::optional<double> celerity = {};
    double top_width = 0;
    double bottom_width = 0;
    double side_slope = 0;
    double roughness = 0;

    struct Wave {
        double flow;
        double celerity;
        double top_width;
    };
    Wave wave(double peak_flow) const;
};

/// A reach as equal Muskingum parts.
struct Travel {
    /// Through all the parts.
    double time = 0;
    /// Of each part. A half only delays a flood, and zero flattens it as a reservoir would.
    double x = 0.5;
    std::size_t parts = 1;

    /// Between these steps no weight is negative.
    double shortest_step() const { return 2 * time * x / static_cast<double>(parts); }
    double longest_step() const { return 2 * time * (1 - x) / static_cast<double>(parts); }
};

/// A delay, and then for each part O = now · I + last_in · I' + last_out · O', where I' and O' are a step
/// old.
struct ReachFilter {
    /// In steps, which need not be whole.
    double delay = 0;

    std::size_t parts = 0;
    double now = 1;
    double last_in = 0;
    double last_out = 0;
};

struct Reach {
    /// The lag, or Muskingum's K and X, unless there is a valley.
    double time = 0;
    double x = 0.5;
    bool is_lag = false;
    std::optional<Valley> valley = {};

    std::optional<double> step = {};
    std::optional<std::size_t> parts = {};

    bool follows_peak() const { return valley && !valley->reference_flow; }
    Travel travel(double peak_flow) const;

    /// For flows that are `flow_step` apart. Unless that is the stated step, no weight is negative,
    /// and a flood is delayed and spread just as much as Muskingum's K and X say.
    ReachFilter filter(double flow_step, double peak_flow) const;
};

/// The plain reference, in double precision. The flow was steady before the first ordinate.
std::vector<double> route_reach(const ReachFilter& filter, const std::vector<double>& inflow);

}  // namespace freeboard::inline hydraulics
