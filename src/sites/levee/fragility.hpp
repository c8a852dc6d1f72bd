// A levee fails when the water passes its top, or sooner if it has a fragility curve.
#pragma once

#include <optional>
#include <vector>

#include "core/curve.hpp"
#include "freeboard/stats/distribution.hpp"

namespace freeboard::inline sites {

/// The chance that a levee has breached by a level. It moves with the top, if it was given for one.
struct Fragility {
    Curve curve;
    std::optional<double> for_top;
};

struct FailureLevel {
    double level;
    double share;
};

/// The levels at which a levee with this top may fail, for sums over them. The last is the top itself, which
/// takes the share that the fragility leaves.
std::vector<FailureLevel> failure_levels(const std::optional<Fragility>& fragility, double top);

/// The same as a law, of the height of that level above the top, which is never positive.
Distribution failure_height(const Fragility& fragility, double top);

}  // namespace freeboard::inline sites
