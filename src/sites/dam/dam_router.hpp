// Prepares a dam for routing many floods.
#pragma once

#include <cstddef>
#include <vector>

#include "core/results/results.hpp"
#include "hydraulics/kernels/simd_router.hpp"
#include "hydraulics/scalar_router.hpp"
#include "sites/dam/dam.hpp"

namespace freeboard::inline sites {

/// One of several outcomes, picked by a uniform number.
class DiscreteLaw {
public:
    explicit DiscreteLaw(std::vector<double> chances);

    const std::vector<double>& chances() const { return chances_; }
    std::size_t draw(double uniform) const;

private:
    std::vector<double> chances_;
};

/// A flood shape, and how many gates fail on each spillway.
struct DamState {
    double chance = 1;
    std::size_t shape = 0;
    std::vector<std::size_t> failed_gates;
    /// If so, this one state stands for them all, and random inputs of the model pick among them.
    bool is_drawn = false;
};

/// What the routing's error adds to that of a probability, as a share of p(1 - p).
inline constexpr double routing_cv = 5e-4;

/// A dam with its states, and the steps of each of its flood shapes, worked out once.
class DamRouter {
public:
    explicit DamRouter(const Dam& dam);

    const Dam& dam() const { return dam_; }
    const Schedule& schedule(std::size_t shape) const { return schedules_[shape]; }

    /// Of one of the shapes that rain gives.
    const Schedule& rain_schedule(std::size_t shape) const { return rain_schedules_[shape]; }

    /// Routes one flood, with every other input at its mean and every gate working.
    RoutedFlood route_typical(std::size_t shape, double flood, double initial_level,
                              std::vector<RoutedPoint>* series = nullptr) const;

    /// The factor on a shape that gives it a unit flood.
    double unit_scale(std::size_t shape) const { return unit_scales_[shape]; }

    const DiscreteLaw& shapes() const { return shapes_; }
    const DiscreteLaw& failed_gates(std::size_t spillway) const { return failed_gates_[spillway]; }
    /// Those that can happen. A choice that is correlated with another input has no chance of its own to be
    /// weighed
    /// by, so there is then one state that is drawn.
    std::vector<DamState> states() const;

    /// The floods whose peak inflow just reaches a corner of a rule that follows the inflow. The peak level
    /// may turn sharply there.
    std::vector<double> corner_floods(std::size_t shape) const;

    /// Warns of Puls steps that miss part of a hydrograph.
    void check_continuity(Results& results) const;

private:
    const Dam& dam_;
    std::vector<Schedule> schedules_;
    std::vector<Schedule> rain_schedules_;
    std::vector<double> unit_scales_;
    DiscreteLaw shapes_;
    std::vector<DiscreteLaw> failed_gates_;
};

}  // namespace freeboard::inline sites
