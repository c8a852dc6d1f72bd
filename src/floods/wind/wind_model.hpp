// The wind at a site, and how far it raises the water.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "floods/frequency/frequency_curve.hpp"
#include "hydraulics/wind.hpp"
#include "math/reliability/random_inputs.hpp"

namespace freeboard::inline floods {

struct Wind;

/// A wind's exposure, and the speed that blows in one scenario.
struct WindLoad {
    const Wind* wind;
    Distribution speed;
};

struct Wind {
    UncertainCurve speed;
    Distribution fetch;
    Distribution upstream_slope;
    Distribution roughness_factor{1};
    std::optional<Distribution> mean_depth;
    RunupModel runup = RunupModel::eurotop;
    /// Of the wind that comes with a flood, outside a grid of wind return periods; absent for the year's
    /// largest.
    std::optional<double> return_period;

    WindLoad coincident() const {
        return {this, return_period ? speed.at(*return_period) : speed.curve->distribution().value()};
    }
};

/// Wind set-up and run-up as a function of a model's inputs.
class WindModel {
public:
    /// Adds the wind's inputs to `inputs`.
    WindModel(const WindLoad& load, RandomInputs& inputs);

    /// The rise at each point, given its still-water depth.
    std::vector<double> rises(const Points& values, std::span<const double> depths) const;
    WindExposure exposure(const Points& values, std::size_t point) const;

    std::size_t speed_column() const { return speed_; }
    std::vector<std::size_t> columns() const;

private:
    RunupModel model_;
    std::size_t speed_;
    std::size_t fetch_;
    std::size_t slope_;
    std::size_t roughness_;
    std::optional<std::size_t> mean_depth_;
};

}  // namespace freeboard::inline floods
