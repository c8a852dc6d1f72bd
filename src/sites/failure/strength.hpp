// The level at which a structure fails, by all its modes under the flood together.
#pragma once

#include <optional>

#include "core/curve.hpp"
#include "sites/failure/failure_model.hpp"

namespace freeboard::inline sites {

/// Each curve is a chance of failure that is zero below its first level, never falls, and is flat past its
/// last.
struct Strength {
    std::optional<Curve> in_still_water = {};
    /// Against the level with its wind rise. With no wind, all the modes are in the first.
    std::optional<Curve> in_waves = {};
    bool fails_at_crest = false;
    /// Between the normal scores of the two curves' levels of failure.
    double correlation = 0;

    bool is_crest() const { return fails_at_crest && !in_still_water && !in_waves; }
    double chance_of_failing(double level, double wind_rise, double crest) const;
};

/// The level at which a curve reaches this chance; infinite if it never does.
double level_of_failure(const Curve& curve, double chance);

/// At the modes' mean probabilities, from the `lowest` level up.
Strength strength_of(const FailureModel& model, bool has_wind, double lowest, RandomStream stream);

/// The mean over the failures at each level, of the loss that they add if it is given, and otherwise of the
/// factor that changes have put on it.
Curve loss_of_failure(const FailureModel& model, std::size_t measure, RandomStream stream);

}  // namespace freeboard::inline sites
