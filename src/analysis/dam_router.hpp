#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "analysis/dam.hpp"
#include "analysis/results.hpp"
#include "hydraulics/simd_router.hpp"

namespace freeboard {

/// A dam with the steps of each of its flood shapes worked out once.
class DamRouter {
public:
    explicit DamRouter(const Dam& dam);

    const Dam& dam() const { return dam_; }
    const Schedule& schedule(std::size_t shape) const { return schedules_[shape]; }

    /// The factor on a shape that gives it a unit flood.
    double unit_scale(std::size_t shape) const { return unit_scales_[shape]; }

    /// Warns of Puls steps that miss part of a hydrograph.
    void check_continuity(Results& results) const;

private:
    const Dam& dam_;
    std::vector<Schedule> schedules_;
    std::vector<double> unit_scales_;
};

}  // namespace freeboard
