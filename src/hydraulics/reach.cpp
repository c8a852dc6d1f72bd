#include "hydraulics/reach.hpp"

#include <algorithm>
#include <cmath>

#include "core/constants.hpp"
#include "core/numerics.hpp"

namespace freeboard::inline hydraulics {

namespace {

/// More parts than this hardly change a flood's shape.
constexpr double most_chosen_parts = 16;
constexpr double most_parts_for_step = 1000;
/// A smaller flow, in m3/s, travels as this one does, since one of nothing would never arrive.
constexpr double least_reference_flow = 0.1;

void set_weights(ReachFilter& filter, double k, double x, double step) {
    const double whole = 2 * k * (1 - x) + step;
    filter.now = (step - 2 * k * x) / whole;
    filter.last_in = (step + 2 * k * x) / whole;
    filter.last_out = (2 * k * (1 - x) - step) / whole;
}

/// At a place between two ordinates, or `before` them all.
double value_at(const std::vector<double>& flows, double place, double before) {
    const double below = std::floor(place);
    const auto at = [&](double index) { return index < 0 ? before : flows[static_cast<std::size_t>(index)]; };
    return place == below ? at(below) : std::lerp(at(below), at(below + 1), place - below);
}

}  // namespace

Valley::Wave Valley::wave(double peak_flow) const {
    const double flow = reference_flow.value_or(std::max(peak_flow, least_reference_flow));
    if (celerity) {
        return {flow, *celerity, top_width};
    }
    const double bank = 2 * std::hypot(1, side_slope);
    const auto area_at = [&](double depth) { return depth * (bottom_width + side_slope * depth); };
    const auto excess = [&](double log_depth) {
        const double depth = std::exp(log_depth);
        return (5 * std::log(area_at(depth)) - 2 * std::log(bottom_width + bank * depth)) / 3 -
               std::log(flow * roughness / std::sqrt(slope));
    };
    const double depth = std::exp(find_root(excess, -25, 25));
    const double width = bottom_width + 2 * side_slope * depth;
    // The wave speed is dQ/dA of Manning's formula.
    return {flow, flow * (5 / area_at(depth) - 2 * bank / (width * (bottom_width + bank * depth))) / 3,
            width};
}

Travel Reach::travel(double peak_flow) const {
    if (!valley) {
        return {time, x, parts.value_or(1)};
    }
    const auto [flow, celerity, width] = valley->wave(peak_flow);
    const double whole_time = valley->length / celerity;
    // Cunge's D of the whole reach, which is the variance of the travel time over its square.
    const double diffusion = flow / (width * valley->slope * celerity * valley->length);
    // Without a step, this count gives the travel time the skew that it has in a diffusing wave.
    const double count = step ? std::clamp(std::round(whole_time / *step), 1.0, most_parts_for_step)
                              : std::clamp(std::round(1 / (2.25 * diffusion)), 1.0, most_chosen_parts);
    const std::size_t part_count = parts.value_or(static_cast<std::size_t>(count));
    const double own_x = (1 - diffusion * static_cast<double>(part_count)) / 2;
    // A reach that is shorter than the wave's own spread can do no more than store it.
    return {whole_time, step ? own_x : std::max(own_x, 0.0), part_count};
}

ReachFilter Reach::filter(double flow_step, double peak_flow) const {
    const Travel whole = travel(peak_flow);
    const auto count = static_cast<double>(whole.parts);
    const double k = whole.time / count;
    ReachFilter filter{.parts = whole.parts};
    if (step && std::abs(flow_step - *step) <= 1e-9 * *step && !is_lag) {
        set_weights(filter, k, whole.x, *step);
    } else if (whole.x == 0.5 || flow_step >= whole.longest_step()) {
        filter = {.delay = whole.time / flow_step};
    } else if (flow_step >= whole.shortest_step()) {
        set_weights(filter, k, whole.x, flow_step);
    } else {
        // A shorter reach, whose first weight is just zero, spreads the flood as much. A delay does the rest.
        const double shorter = (flow_step + std::hypot(flow_step, 2 * k * std::sqrt(1 - 2 * whole.x))) / 2;
        set_weights(filter, shorter, flow_step / (2 * shorter), flow_step);
        filter.delay = count * (k - shorter) / flow_step;
    }
    return filter;
}

std::vector<double> route_reach(const ReachFilter& filter, const std::vector<double>& inflow) {
    const double steady = inflow.front();
    std::vector<double> flow(inflow.size());
    for (std::size_t i = 0; i < flow.size(); ++i) {
        flow[i] = value_at(inflow, static_cast<double>(i) - filter.delay, steady);
    }
    for (std::size_t part = 0; part < filter.parts; ++part) {
        const std::vector<double> entering = flow;
        for (std::size_t i = 0; i < flow.size(); ++i) {
            flow[i] = filter.now * entering[i] + filter.last_in * (i > 0 ? entering[i - 1] : steady) +
                      filter.last_out * (i > 0 ? flow[i - 1] : steady);
        }
    }
    return flow;
}

}  // namespace freeboard::inline hydraulics
