#pragma once

#include <optional>
#include <vector>

#include "math/reliability/limit_state.hpp"
#include "math/stats/random_stream.hpp"

namespace freeboard::inline math {

/// A limit state over independent standard normals.
struct RareEvent {
    /// Part of the failure region whose probability is already known.
    struct KnownPart {
        BatchFunction margin;
        double probability;
    };

    BatchFunction margin;
    /// One for each axis.
    std::vector<Effect> effects;
    /// If given, only the rest is sampled, so the result is never below it.
    std::optional<KnownPart> known_part;
    /// How many standard deviations out to look. Probability beyond it counts as zero.
    double reach = 12;
};

/// P(margin < 0), with any number of failure regions. The inputs of known effect span a direction along which
/// the margin only falls, and that direction is integrated exactly; the rest is importance-sampled.
Estimate rare_event_probability(const RareEvent& event, double target_cv, RandomStream stream);

/// The same lines on a regular grid. Needs at most three axes, one of them of known effect.
double integrated_probability(const RareEvent& event);

}  // namespace freeboard::inline math
