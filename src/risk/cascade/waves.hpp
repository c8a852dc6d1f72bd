// Measures the wave of a breach against the same flood without it.
#pragma once

#include <cstddef>
#include <vector>

#include "core/constants.hpp"
#include "hydraulics/kernels/river_kernel.hpp"

namespace freeboard::inline risk {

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

/// The waves of a block that holds pairs of floods, of which the first has the breach. It refers to the
/// flows.
class BreachWaves {
public:
    explicit BreachWaves(const FlowSeries& flows);

    Wave of_pair(std::size_t pair) const;

private:
    const FlowSeries& flows_;
    std::vector<HighestFlows> stretches_;
};

}  // namespace freeboard::inline risk
