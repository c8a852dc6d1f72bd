// From rain to a flood, by the NRCS curve number and unit hydrograph.
#pragma once

#include <optional>
#include <vector>

#include "core/curve.hpp"

namespace freeboard::inline hydraulics {

/// The depth that the ground can still take in, in metres.
double retention_of(double curve_number);

/// This share of the retention is lost before anything runs off.
inline constexpr double initial_loss_share = 0.2;

/// Depths, in metres.
double runoff_depth(double rain, double retention);

/// The NRCS lag equation, in SI. The slope is a fraction.
double catchment_lag(double flow_length, double land_slope, double curve_number);

/// The share of a storm's rain against the share of its time. Like the NRCS type II storm, it peaks in the
/// middle, and its heaviest spell of any length holds rain in proportion to the fourth root of that length.
Curve type_2_pattern(double duration);

/// The gamma exponent of the unit hydrograph that has this peak rate factor, such as 484.
double unit_hydrograph_exponent(double peak_rate_factor);

/// A catchment and the storm on it, in SI.
struct Catchment {
    double area = 0;
    double lag = 0;
    double exponent = 0;
    double storm_duration = 0;
    Curve pattern{{0, 1}, {0, 1}};
    /// The length of each burst of rain. If absent, a tenth of the lag or less.
    std::optional<double> step = {};
};

/// Turns storms into flows. Every hydrograph has the same times.
class RunoffModel {
public:
    explicit RunoffModel(const Catchment& catchment);

    const std::vector<double>& times() const { return times_; }
    std::vector<double> flows(double rain, double retention) const;

private:
    /// The share of the rain that has fallen at the end of each burst.
    std::vector<double> fallen_;
    /// The flow from a metre of runoff in one burst.
    std::vector<double> unit_hydrograph_;
    std::size_t ordinates_per_burst_;
    std::vector<double> times_;
};

}  // namespace freeboard::inline hydraulics
