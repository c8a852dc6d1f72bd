// The water level at a levee and the flow that it can hold, as functions of its random inputs.
#pragma once

#include <optional>

#include "sites/levee/capacity.hpp"
#include "sites/levee/waterway_model.hpp"

namespace freeboard::inline sites {

/// A levee's waterway and wind over their inputs. The functions that it returns refer to it.
class LeveeModel {
public:
    /// With a `flow`, the inputs also hold that, the top level and any fragility. Without one they hold only
    /// the top's error, since the top is then what is being chosen.
    LeveeModel(const Levee& levee, const std::optional<NamedInput>& flow, const Sampling& sampling,
               RandomStream stream);
    LeveeModel(const LeveeModel&) = delete;
    LeveeModel& operator=(const LeveeModel&) = delete;

    const RandomInputs& inputs() const { return inputs_; }
    const WaterwayModel& waterway() const { return waterway_; }

    /// These need the flow. The level includes the wind rise, and the margin is the level of failure less it.
    std::vector<double> levels(const Points& values) const;
    /// With a `height`, the levee fails just so far above its top, in place of its fragility.
    Model limit_state(std::optional<double> height = {}) const;
    /// The median, which along a reach is the critical section's.
    double top() const { return median_top_; }

    /// The level of a flow at the mean inputs, without and with their wind rise.
    double still_level(double flow) const { return waterway_.level(means_, 0, flow); }
    double mean_level(double flow) const;

    /// What a level is compared with.
    enum class Against {
        /// The river's own level.
        river,
        /// The still water at a levee, whose height has its error.
        still_water,
        /// The same with the wind rise, which is what fails a levee.
        waves
    };

    /// These need no flow. The flow that reaches a level, as the capacity law says; and its mean, which for a
    /// sampled law is the capacity at the mean inputs.
    Capacity capacity(double level, Against against = Against::waves) const;
    double mean_capacity(double level, Against against = Against::waves) const;

    /// The chance that a load fails a levee with this top, by its fragility too. The second takes the
    /// capacity as normal, with the same mean and spread.
    double chance_of_failure(const Distribution& load, double top) const;
    double normal_chance_of_failure(const Distribution& load, double top) const;

    const std::optional<Fragility>& fragility() const { return levee_.fragility; }
    /// The levels at which a levee with this top may fail.
    std::vector<FailureLevel> failure_levels(double top) const;

    /// Warns of what makes the level at this flow doubtful.
    void check(double flow, Results& results) const { waterway_.check(means_, flow, results); }

private:
    Curve breaches(const Fragility& fragility, double top) const;
    std::vector<double> failure_levels_at(const Points& values, std::optional<double> height) const;
    std::vector<double> wind_rises(const Points& values, std::vector<double> levels) const;
    std::vector<double> capacities(const Points& values, double level, Against against,
                                   bool finite = false) const;
    Distribution capacity_by_moments(double level, Against against, const std::string& family) const;

    const Levee& levee_;
    Sampling sampling_;
    RandomStream stream_;
    RandomInputs inputs_;
    WaterwayModel waterway_;
    std::optional<WindModel> wind_;
    double median_top_ = 0;
    std::size_t flow_ = 0;
    std::size_t top_ = 0;
    std::size_t failure_height_ = 0;
    Points means_{0, 0};
    /// For the sampled capacity.
    Points sample_{0, 0};
    std::vector<double> sample_weights_;
};

}  // namespace freeboard::inline sites
