// The water level at a levee and the flow that it can hold, as functions of its random inputs.
#pragma once

#include <optional>

#include "levee/waterway_model.hpp"

namespace freeboard {

/// A levee's waterway and wind over their inputs. The functions that it returns refer to it.
class LeveeModel {
public:
    /// With a `flow`, the inputs also hold that and the top level.
    LeveeModel(const Levee& levee, const std::optional<NamedInput>& flow, const Sampling& sampling,
               RandomStream stream);
    LeveeModel(const LeveeModel&) = delete;
    LeveeModel& operator=(const LeveeModel&) = delete;

    const RandomInputs& inputs() const { return inputs_; }
    const WaterwayModel& waterway() const { return waterway_; }

    /// These need the flow. The level includes the wind rise, and the margin is the top less it.
    std::vector<double> levels(const Points& values) const;
    Model limit_state() const;

    /// The level of a flow at the mean inputs, without and with their wind rise.
    double still_level(double flow) const { return waterway_.level(means_, 0, flow); }
    double mean_level(double flow) const;

    /// These need no flow. The flow that a top at this level can hold, as the capacity law says; and its
    /// mean, which for a sampled law is the capacity at the mean inputs.
    Distribution capacity(double top_level) const;
    double mean_capacity(double top_level) const;
    /// The same for a normal capacity of that mean and spread.
    Distribution normal_capacity(double top_level) const;

    /// Warns of what makes the level at this flow doubtful.
    void check(double flow, Results& results) const { waterway_.check(means_, flow, results); }

private:
    std::vector<double> wind_rises(const Points& values, std::vector<double> levels) const;
    std::vector<double> capacities(const Points& values, double top_level, bool finite = false) const;
    Distribution capacity_by_moments(double top_level, const std::string& family) const;

    const Levee& levee_;
    Sampling sampling_;
    RandomStream stream_;
    RandomInputs inputs_;
    WaterwayModel waterway_;
    std::optional<WindModel> wind_;
    std::size_t flow_ = 0;
    std::size_t top_ = 0;
    Points means_{0, 0};
    /// For the sampled capacity.
    Points sample_{0, 0};
    std::vector<double> sample_weights_;
};

}  // namespace freeboard
