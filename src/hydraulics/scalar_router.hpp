#pragma once

#include <span>
#include <vector>

#include "hydraulics/breach.hpp"
#include "hydraulics/outlets.hpp"
#include "hydraulics/reservoir.hpp"
#include "hydraulics/schedule.hpp"

namespace freeboard::inline hydraulics {

struct RoutedPoint {
    double time = 0;
    double inflow = 0;
    double level = 0;
    double storage = 0;
    /// The breach's flow included.
    double outflow = 0;
    double breach_flow = 0;
};

struct RoutedFlood {
    /// The start included. RK4 also finds a peak between its steps.
    double peak_level = 0;
    /// The hydrograph's volume less the outflow and the gain in storage, as a share of the larger flow
    /// volume.
    double continuity_error = 0;
    /// Whether the rest of the hydrograph could have raised the peak by a centimetre.
    bool unfinished = false;
    /// The highest at the end of any step, those that RK4 adds included.
    double peak_outflow = 0;
};

/// Routes one flood, `scale` times the schedule's hydrograph, over the whole duration.
/// `series`, if given, receives the start and the end of every stated step.
RoutedFlood route_flood(const Reservoir& reservoir, std::span<const Weir> weirs, const Schedule& schedule,
                        double scale, double initial_level, std::vector<RoutedPoint>* series = nullptr,
                        const TimedBreach* breach = nullptr);

}  // namespace freeboard::inline hydraulics
