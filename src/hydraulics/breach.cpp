#include "hydraulics/breach.hpp"

#include <algorithm>
#include <cmath>

namespace freeboard::inline hydraulics {

double BreachShape::flow(double level, double age, const Curve* growth) const {
    const auto grown = [&](double whole_time) {
        const double share = std::min(age / whole_time, 1.0);
        return growth == nullptr ? share : (*growth)(share);
    };
    if (age <= 0) {
        return 0;
    }
    const double floor = std::lerp(start_level, floor_level, grown(floor_time));
    const double width = floor_width * grown(time);
    const double head = std::max(level - floor, 0.0);
    const double over_weir =
        flow_factor * head * std::sqrt(head) *
        (breach_floor_coefficient * width + breach_sides_coefficient * side_slope * head);
    if (!roof_level || age >= time) {
        return over_weir;
    }
    // A pipe that is not yet full flows as a weir, and taking the lesser flow joins the two without a jump.
    const double height = std::lerp(start_level, *roof_level, grown(time)) - floor;
    const double area = height * (width + side_slope * height);
    const double drive = std::max(head - height / 2, height / 2);
    return std::min(over_weir, pipe_coefficient * area * std::sqrt(2 * gravity * drive));
}

FroehlichBreach::FroehlichBreach(double volume, double height, bool is_overtopped)
    : mean_width(0.27 * (is_overtopped ? 1.3 : 1) * std::pow(volume, 0.32) * std::pow(height, 0.04)),
      side_slope(is_overtopped ? 1 : 0.7),
      time(63.2 * std::sqrt(volume / gravity) / height) {}

double froehlich_peak_flow(double volume, double depth) {
    return 0.607 * std::pow(volume, 0.295) * std::pow(depth, 1.24);
}

}  // namespace freeboard::inline hydraulics
