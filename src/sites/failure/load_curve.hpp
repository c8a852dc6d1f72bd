#pragma once

#include <array>
#include <memory>
#include <utility>
#include <vector>

#include "core/constants.hpp"
#include "core/curve.hpp"
#include "floods/frequency/frequency_curve.hpp"
#include "sites/failure/interpolation.hpp"

namespace freeboard::inline sites {

/// How waves lift the water. Each still level is paired with the level that water and waves together pass as
/// often, so that a mode which feels the waves has its exact probability.
struct WaveLift {
    Curve reach_of_level;
    /// The mean lift in the years of each reach, which gives the still level that their losses follow.
    Curve lift_of_reach;
};

/// The chance of passing a load: in a year for a hazard, or on any day for a pool.
class LoadCurve {
public:
    virtual ~LoadCurve() = default;

    /// Enough rising loads to integrate it by. The chance of any load past an end sits at that end.
    virtual std::vector<double> fine_loads() const = 0;
    virtual std::vector<double> exceedances(const std::vector<double>& loads) const = 0;

    /// One of the plausible curves. Their weights sum to 1.
    struct Member {
        double weight = 0;
        std::vector<double> exceedances;
    };
    /// None if the curve has no stated uncertainty. With `by_waves`, a load stands for the reach that it is
    /// paired with, which the flood's uncertainty moves less.
    virtual std::vector<Member> members(const std::vector<double>& loads, bool by_waves) const = 0;

    /// For a curve that a study states: the same averaged over its plausible curves, or null if it has none.
    virtual std::shared_ptr<const LoadCurve> expected() const { return nullptr; }

    /// The loads at which the table that it rests on ends.
    virtual std::pair<double, double> table_ends() const { return {-infinity, infinity}; }

    /// The load past which it only carries on the slope of a stated table.
    virtual double tail_start() const { return infinity; }

    /// Null if there are none.
    virtual const WaveLift* waves() const { return nullptr; }

    /// The standard error that sampling leaves in a yearly chance of failure. It is given how much the chance
    /// of failing rises at each load, in the modes that feel only still water and in those that feel waves.
    virtual double sampling_error(const std::vector<double>& /*loads*/,
                                  const std::array<std::vector<double>, 2>& /*rises*/) const {
        return 0;
    }
};

using LoadPointer = std::shared_ptr<const LoadCurve>;

struct LoadTable {
    std::vector<double> loads;
    std::vector<double> exceedances;
    /// The 5% and 95% bounds of those, or empty.
    std::vector<double> lower;
    std::vector<double> upper;
    Interpolation scale = Interpolation::linear;
    /// Whether the chance goes on falling past the last row.
    bool has_tail = false;

    bool operator==(const LoadTable&) const = default;
};

LoadPointer tabulated_load(LoadTable table);

/// The curve must be whole, and not one quantile.
LoadPointer distributed_load(FrequencyPointer curve);

}  // namespace freeboard::inline sites
