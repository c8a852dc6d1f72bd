#include "analysis/dam_router.hpp"

#include <fmt/core.h>

#include <cmath>

namespace freeboard {

DamRouter::DamRouter(const Dam& dam) : dam_(dam) {
    for (const auto& shape : dam.shapes) {
        schedules_.emplace_back(shape.typical(), dam.routing);
        unit_scales_.push_back(1 / schedules_.back().hydrograph().largest_mean(dam.flood_duration));
    }
}

void DamRouter::check_continuity(Results& results) const {
    for (std::size_t shape = 0; shape < schedules_.size(); ++shape) {
        const double error = 1 - schedules_[shape].stepped_volume() / schedules_[shape].true_volume();
        if (std::abs(error) > 0.005) {
            results.warn(
                fmt::format("the routing of hydrograph {} has a continuity error of {:.1f}%, because "
                            "routing.step is too long to follow its shape",
                            shape + 1, 100 * error));
        }
    }
}

}  // namespace freeboard
