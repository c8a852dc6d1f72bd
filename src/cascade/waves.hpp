// Measures the wave of a breach against the same flood without it.
#pragma once

#include <cstddef>
#include <vector>

#include "core/constants.hpp"
#include "hydraulics/flow_series.hpp"

namespace freeboard {

struct Wave {
    double peak = 0;
    double peak_without_failure = 0;
    /// The step of the peak.
    std::size_t top = 0;
    /// When the flow that the breach adds reaches a twentieth of its greatest; missing if it adds none.
    double arrival = missing;
    /// The step from which it adds less again.
    std::size_t end = 0;
};

/// One for each pair of floods, of which the first has the breach.
std::vector<Wave> waves_in(const FlowSeries& flows);

}  // namespace freeboard
