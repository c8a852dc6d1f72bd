// Samples all of a dam's inputs but the flood, for its stage curve. A rare level may need a rare starting
// level or weir, which a plain sample would never hold, so part of the sample is drawn where each rare level
// is likeliest.
#pragma once

#include <utility>
#include <vector>

#include "dam/dam_model.hpp"

namespace freeboard {

class StageSampler {
public:
    /// The model's first input must be its flood. A level above `ceiling` is not routed exactly.
    StageSampler(const DamModel& model, double ceiling);

    /// Normal points of the inputs after the flood, and their weights, whose expected value is 1.
    std::pair<Points, std::vector<double>> draw(std::size_t count, RandomStream stream) const;

private:
    struct Component {
        std::vector<double> centre;
        double spread;
        double share;
    };

    std::vector<Component> mixture_;
};

}  // namespace freeboard
