// A levee fails when the water passes its top, or sooner by its fragility curve and its other modes.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/curve.hpp"
#include "freeboard/stats/distribution.hpp"

namespace freeboard::inline sites {

struct FailureModel;

/// The modes under the flood, but for the water passing the top.
struct Fragility {
    std::shared_ptr<const FailureModel> failure;
    /// The top that they were given for. If there is one, those that follow the crest move with the top.
    std::optional<double> for_top;
};

/// Nothing if the levee has no such mode.
std::optional<Fragility> fragility_of(const FailureModel& failure, std::optional<double> top);

/// The levels between which a breach is sought, and the wind's rise, which a mode in still water does not
/// feel.
struct BreachRange {
    double lowest;
    double top;
    double wind_rise;
};

/// The chance of a breach by each level of the water and its waves, as far as the top.
Curve breach_chances(const Fragility& fragility, const BreachRange& range);

struct FailureLevel {
    double level;
    double share;
};

/// A few levels of failure that stand for those chances in a sum. The last is the top itself, which takes the
/// share that they leave.
std::vector<FailureLevel> levels_of_failure(const Curve& chances);

/// The law of the height of that level above the top, which is never positive.
Distribution failure_height(const Curve& chances);

}  // namespace freeboard::inline sites
