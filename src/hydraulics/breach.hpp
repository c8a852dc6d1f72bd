// The opening through which a failing dam empties: a trapezoid that grows with time.
#pragma once

#include <optional>

#include "core/constants.hpp"
#include "core/curve.hpp"

namespace freeboard::inline hydraulics {

/// In SI: the flow is floor · width · H^1.5 + sides · slope · H^2.5, as over a broad-crested weir.
inline constexpr double breach_floor_coefficient = 1.7118;
inline constexpr double breach_sides_coefficient = 1.3528;
inline constexpr double pipe_coefficient = 0.6;

/// One breach, in SI. Its floor falls from `start_level` and widens from nothing.
struct BreachShape {
    /// The crest, or the middle of a pipe.
    double start_level = 0;
    double floor_level = 0;
    double floor_width = 0;
    /// Horizontal per vertical.
    double side_slope = 0;
    /// To reach the full width, and the full depth.
    double time = 1;
    double floor_time = 1;
    /// Scales both weir coefficients.
    double flow_factor = 1;
    /// A pipe's roof rises to this level as it widens, and then falls in. Absent for an open breach.
    std::optional<double> roof_level = {};

    /// `age` counts from the start. `growth` gives the share of the size against the share of the time, and
    /// is null for steady growth.
    double flow(double level, double age, const Curve* growth) const;
};

/// A breach and when it starts.
struct TimedBreach {
    BreachShape shape;
    double start = 0;
    const Curve* growth = nullptr;

    double flow(double level, double time) const { return shape.flow(level, time - start, growth); }
};

/// Froehlich's (2008) sizes for an embankment, from the volume of water above the final floor and the
/// breach's height.
struct FroehlichBreach {
    FroehlichBreach(double volume, double height, bool is_overtopped);

    double mean_width;
    double side_slope;
    double time;
};

/// Froehlich's (1995) peak outflow, from that volume and the water's depth above the floor.
double froehlich_peak_flow(double volume, double depth);

/// The root mean square of the natural logarithm of 41 observed peaks over that one, from Froehlich (2016),
/// table 1.
inline constexpr double froehlich_peak_log_sd = 0.52;

}  // namespace freeboard::inline hydraulics
