// The uncertain flow that a levee can hold: a distribution, or a weighted sample of its random inputs.
#pragma once

#include <optional>
#include <vector>

#include "freeboard/stats/distribution.hpp"

namespace freeboard::inline sites {

class Capacity {
public:
    explicit Capacity(const Distribution& law) : law_(law), weights_{1} {}

    /// The weights sum to 1. The sample is used as it stands, because a smooth law would bridge any jump in
    /// it, such as that at the top of a flat rating.
    Capacity(std::vector<double> flows, std::vector<double> weights)
        : flows_(std::move(flows)), weights_(std::move(weights)) {}

    /// Of each draw of a sample. A law counts as one draw.
    const std::vector<double>& weights() const { return weights_; }

    /// For each draw, the chance that the load exceeds it.
    std::vector<double> chances_of_exceeding(const Distribution& load) const;

    double chance_of_exceeding(const Distribution& load) const;

    /// E[max(load - capacity, 0)]. The load needs a finite mean.
    double expected_excess(const Distribution& load) const;

private:
    std::optional<Distribution> law_;
    std::vector<double> flows_;
    std::vector<double> weights_;
};

}  // namespace freeboard::inline sites
