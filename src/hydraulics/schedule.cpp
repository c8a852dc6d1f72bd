#include "hydraulics/schedule.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "freeboard/core/error.hpp"

namespace freeboard::inline hydraulics {
namespace {

constexpr double unstated_step_count = 200;

std::size_t steps_to_cover(double length, double step) {
    const double count = std::max(1.0, std::ceil(length / step - 1e-9));
    if (!(count <= max_routing_steps)) {
        throw NumericalError(
            fmt::format("needs {:.3g} steps, and the limit is {}", count, max_routing_steps));
    }
    return static_cast<std::size_t>(count);
}

}  // namespace

Schedule::Schedule(Hydrograph hydrograph, const RoutingOptions& options)
    : hydrograph_(std::move(hydrograph)), method_(options.method), implicitness_(options.implicitness) {
    const double duration = options.duration ? *options.duration : hydrograph_.end();
    const double step = options.step.value_or(duration / unstated_step_count);
    const std::size_t count = steps_to_cover(duration, step);
    const auto corners = hydrograph_.corners();
    if (method_ == RoutingMethod::rk4) {
        steps_to_cover(duration, hydrograph_.resolving_step());
    }
    for (std::size_t i = 0; i < count; ++i) {
        const double start = static_cast<double>(i) * step;
        const double end = static_cast<double>(i + 1) * step;
        if (method_ == RoutingMethod::puls) {
            add_step(start, end, true);
        } else {
            add_resolving_steps(start, std::min(end, duration), corners);
        }
    }

    const double finish = steps_.back().start + steps_.back().length;
    const double left_over = hydrograph_.volume_after(finish);
    for (auto each = steps_.rbegin(); each != steps_.rend(); ++each) {
        each->volume_to_come = stepped_volume_ + left_over;
        each->highest_to_come = hydrograph_.highest_after(each->start + each->length);
        stepped_volume_ += each->length * (method_ == RoutingMethod::puls
                                               ? each->middle
                                               : (each->first + 4 * each->middle + each->last) / 6);
    }
}

void Schedule::add_step(double start, double end, bool stated) {
    Step step;
    step.start = start;
    step.length = end - start;
    step.stated = stated;
    step.first = hydrograph_.at(start);
    step.last = hydrograph_.at(end);
    if (method_ == RoutingMethod::puls) {
        step.middle = std::lerp(step.first, step.last, implicitness_);
    } else {
        step.middle = hydrograph_.at((start + end) / 2);
        // A table that ends above zero drops there at once.
        step.first = step.middle == 0 ? 0 : step.first;
    }
    steps_.push_back(step);
}

void Schedule::add_resolving_steps(double start, double end, const std::vector<double>& corners) {
    const double slack = 1e-6 * (end - start);
    for (auto corner = std::ranges::upper_bound(corners, start + slack);
         corner != corners.end() && *corner < end - slack; ++corner) {
        add_step(start, *corner, false);
        start = *corner;
    }
    const std::size_t parts = steps_to_cover(end - start, hydrograph_.resolving_step());
    const double length = (end - start) / static_cast<double>(parts);
    for (std::size_t i = 1; i <= parts; ++i) {
        const double part_end = i == parts ? end : start + length;
        add_step(start, part_end, i == parts);
        start = part_end;
    }
}

Interval Schedule::half(const Interval& whole, int which) const {
    const double length = whole.length / 2;
    const double start = whole.start + which * length;
    return {start, length, which == 0 ? whole.first : whole.middle, hydrograph_.at(start + length / 2),
            which == 0 ? whole.middle : whole.last};
}

double Schedule::true_volume() const {
    return hydrograph_.volume_after(0) - hydrograph_.volume_after(steps_.back().start + steps_.back().length);
}

void throw_too_stiff() {
    throw NumericalError(
        "the reservoir responds too fast for rk4 to follow in a bounded number of steps; check the units of "
        "its storage, or use "
        "routing.method: puls");
}

}  // namespace freeboard::inline hydraulics
