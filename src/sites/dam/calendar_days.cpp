#include "sites/dam/calendar_days.hpp"

#include <algorithm>
#include <cmath>

#include "core/numerics.hpp"
#include "input/tables/time_column.hpp"

namespace freeboard::inline sites {
namespace {

double mean_by_calendar(const Hydrograph& shape, double duration) {
    const auto left_at = [&](double time) { return shape.volume_after(std::max(time, 0.0)); };
    double sum = 0;
    for (int hour = 0; hour < 24; ++hour) {
        double largest = 0;
        for (int day = -1; day * seconds_per_day < shape.end() && day < 1000; ++day) {
            const double start = day * seconds_per_day + hour * seconds_per_hour;
            largest = std::max(largest, left_at(start) - left_at(start + duration));
        }
        sum += largest / duration;
    }
    return sum / 24;
}

}  // namespace

double duration_like_days(const std::vector<FloodShape>& shapes, double duration) {
    double wanted = 0;
    for (const FloodShape& shape : shapes) {
        wanted += shape.weight * std::log(mean_by_calendar(shape.typical(), duration));
    }
    const auto excess = [&](double time) {
        double sum = -wanted;
        for (const FloodShape& shape : shapes) {
            sum += shape.weight * std::log(shape.typical().largest_mean(time));
        }
        return sum;
    };
    const double longest = 2 * duration + seconds_per_day;
    return excess(duration) > 0 && excess(longest) < 0 ? find_root(excess, duration, longest) : duration;
}

}  // namespace freeboard::inline sites
