// Samples all of a dam's inputs but the flood, for its stage curve. A rare level may need a rare starting
// level or weir, which a plain sample would never hold, so part of the sample is drawn where each rare level
// is likeliest.
#pragma once

#include <vector>

#include "sites/dam/dam_model.hpp"

namespace freeboard::inline risk {

class StageSampler {
public:
    /// The model's first input must be its flood. A level above `ceiling` is not routed exactly.
    StageSampler(const DamModel& model, double ceiling);

    /// Normal points of the inputs after the flood, one group after another.
    struct Sample {
        Points points;
        /// Their expected value is 1.
        std::vector<double> weights;
        /// As in ResponseSample.
        std::vector<std::size_t> strata = {};
    };

    Sample draw(std::size_t group_size, RandomStream stream) const;

private:
    struct Component {
        std::vector<double> centre;
        double spread;
        double share;
    };

    Sample draw_by_sobol(std::size_t group_size, RandomStream stream) const;
    Sample draw_by_strata(std::size_t group_size, RandomStream stream) const;
    double weight_at(const std::vector<double>& point) const;

    std::vector<Component> mixture_;
};

}  // namespace freeboard::inline risk
