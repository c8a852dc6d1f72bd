// The level at which a dam on a river fails, by its fragility curve or its failure modes.
#pragma once

#include <optional>

#include "risk/sum/risk_model.hpp"

namespace freeboard::inline risk {

/// Each curve is a chance of failure that is zero below its first level, never falls, and is flat past its
/// last. The two act independently. With neither, the dam fails when it is overtopped.
struct Strength {
    std::optional<Curve> in_still_water = {};
    std::optional<Curve> in_waves = {};
    bool is_by_modes = false;

    bool is_crest() const { return !is_by_modes && !in_waves; }
    /// Unless it is the crest.
    double chance_of_failing(double level, double wind_rise) const;
};

/// The level at which a curve reaches this chance; infinite if it never does.
double level_of_failure(const Curve& curve, double chance);

/// Of the modes that are under the flood, at their mean probabilities, from `lowest` level up.
Strength strength_of(const RiskModel& model, double lowest, RandomStream stream);

/// The loss against the level when any of those modes fails, each counting by its chance there.
FailureInputs losses_of(const RiskModel& model, const Strength& strength);

}  // namespace freeboard::inline risk
