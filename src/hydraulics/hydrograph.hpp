#pragma once

#include <optional>
#include <vector>

#include "core/curve.hpp"

namespace freeboard::inline hydraulics {

/// Inflow against seconds from the start of a flood.
class Hydrograph {
public:
    /// (τ·e^(1-τ))^exponent with τ = t / time_to_peak, so its peak is 1.
    static Hydrograph gamma(double time_to_peak, double exponent);
    /// Linear between ordinates and zero past the last. Time is counted from the first.
    static Hydrograph tabulated(std::vector<double> time, std::vector<double> flow);

    double at(double time) const;
    double volume_after(double time) const;
    double highest_after(double time) const;

    /// The largest mean flow over `duration`; the peak if that is zero.
    double largest_mean(double duration) const;

    /// The last ordinate, or where a gamma shape has fallen to a millionth of its peak.
    double end() const;
    /// Times at which the slope jumps.
    std::vector<double> corners() const;
    /// The longest step that still follows the shape between its corners.
    double resolving_step() const;

private:
    Hydrograph() = default;

    double time_to_peak_ = 0;
    double exponent_ = 0;
    std::optional<Curve> table_;
    std::vector<double> volume_after_;
    std::vector<double> highest_after_;
};

}  // namespace freeboard::inline hydraulics
