// The time scales of a network, from which its routing's steps are chosen.
#pragma once

#include "risk/routing/network_model.hpp"

namespace freeboard::inline risk {

/// In seconds.
struct TimeScales {
    /// The longest step that follows every hydrograph's peak, and that no stated step forbids.
    double flood_step = infinity;
    /// The shortest time in which a breach grows. One that is random is taken a standard deviation short.
    double breach_time = infinity;
    /// About when the last peak passes the river's end.
    double duration = 0;
    /// The same when every dam holds.
    double unbroken_duration = 0;
    /// No routing goes on for longer.
    double longest_duration = 0;
};

TimeScales time_scales(const NetworkModel& model);

}  // namespace freeboard::inline risk
