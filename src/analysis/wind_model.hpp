#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "analysis/dam.hpp"
#include "reliability/random_inputs.hpp"

namespace freeboard {

/// Wind set-up and run-up as a function of a model's inputs.
class WindModel {
public:
    /// Adds the wind's inputs to `inputs`.
    WindModel(const Wind& wind, const Distribution& speed, RandomInputs& inputs);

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

}  // namespace freeboard
