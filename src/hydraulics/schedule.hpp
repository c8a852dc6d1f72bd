#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "hydraulics/hydrograph.hpp"

namespace freeboard::inline hydraulics {

/// In metres. A flood that could rise by more when the routing ends is unfinished.
inline constexpr double notable_rise = 0.01;

enum class RoutingMethod { rk4, puls };

struct RoutingOptions {
    RoutingMethod method = RoutingMethod::rk4;
    /// Puls takes it literally. For RK4 it is the longest step, and may be left to the router.
    std::optional<double> step;
    /// If absent, the whole hydrograph.
    std::optional<double> duration;
    /// The weight of a Puls step's final flows. Above a half it damps the swings of a step that is too
    /// long.
    double implicitness = 0.5;
};

/// A stretch of time and the inflow at its start, middle and end.
struct Interval {
    double start = 0;
    double length = 0;
    double first = 0;
    double middle = 0;
    double last = 0;
};

/// RK4 halves a step until its estimated error in level is below this many metres.
inline constexpr double rk4_tolerance = 2e-4;
inline constexpr int rk4_max_halvings = 18;
/// Bounds the work on a batch of floods, besides one split for each of its steps. A reservoir that needs more
/// responds within seconds, and most likely has its storage in the wrong unit.
inline constexpr std::size_t rk4_most_splits = 20000;
inline constexpr std::size_t max_routing_steps = 1'000'000;

/// The steps of a routing and their inflows, which are the same for every sample but for a factor.
class Schedule {
public:
    struct Step : Interval {
        /// What the hydrograph still holds after this step, the part past the duration included.
        double volume_to_come = 0;
        double highest_to_come = 0;
        /// False for a step that RK4 added between the stated ones.
        bool stated = true;
    };

    /// Throws NumericalError beyond max_routing_steps.
    Schedule(Hydrograph hydrograph, const RoutingOptions& options);

    RoutingMethod method() const { return method_; }
    double implicitness() const { return implicitness_; }
    const Hydrograph& hydrograph() const { return hydrograph_; }
    const std::vector<Step>& steps() const { return steps_; }

    /// Half 0 or 1 of an interval.
    Interval half(const Interval& whole, int which) const;

    /// The inflow volume that the steps take in, and the hydrograph's own over the same time.
    double stepped_volume() const { return stepped_volume_; }
    double true_volume() const;

private:
    void add_step(double start, double end, bool stated);
    void add_resolving_steps(double start, double end, const std::vector<double>& corners);

    Hydrograph hydrograph_;
    RoutingMethod method_;
    double implicitness_;
    std::vector<Step> steps_;
    double stepped_volume_ = 0;
};

/// For a step that rk4_max_halvings did not tame, or a flood that needs more than rk4_most_splits.
[[noreturn]] void throw_too_stiff();

}  // namespace freeboard::inline hydraulics
