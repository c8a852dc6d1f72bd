#include "sites/river/read_reach.hpp"

#include <fmt/core.h>
#include <cmath>

#include "core/results/results.hpp"

namespace freeboard::inline sites {

namespace {

/// About 2 feet in a mile. On a flatter slope, what lies below a reach affects its flow.
constexpr double least_free_slope = 0.0004;
constexpr std::uint64_t most_parts = 1000;
constexpr double longest_travel = 100 * 24 * seconds_per_hour;

Valley read_valley(const Field& field) {
    Valley valley{field.required("length").number(Quantity::distance, Range::positive),
                  field.required("slope").number(Quantity::number, Range::open_fraction),
                  field["reference_flow"].optional_number(Quantity::flow, Range::positive)};
    if (field.count_of({"celerity", "top_width"}) > 0) {
        valley.celerity = field.required("celerity").number(Quantity::speed, Range::positive);
        valley.top_width = field.required("top_width").number(Quantity::length, Range::positive);
        if (field.count_of({"bottom_width", "side_slope", "roughness"}) > 0) {
            field.error("must have either celerity and top_width, or bottom_width, side_slope and roughness");
        }
        return valley;
    }
    valley.bottom_width = field.required("bottom_width").number(Quantity::length, Range::non_negative);
    valley.side_slope = field.required("side_slope").number(Quantity::number, Range::non_negative);
    valley.roughness = field.required("roughness").number(Quantity::number, Range::open_fraction);
    if (valley.bottom_width == 0 && valley.side_slope == 0) {
        field["bottom_width"].error("and side_slope are both zero, which leaves no room for water");
    }
    return valley;
}

}  // namespace

Reach read_reach(const Field& routing) {
    Reach reach;
    if (routing && !routing.is_map()) {
        routing.has_only({"method"});
        return reach;
    }
    const std::string method = routing.required("method").choice({"lag", "muskingum", "muskingum_cunge"});
    if (method == "lag") {
        routing.has_only({"method", "lag", "step", "duration"});
        reach.is_lag = true;
        reach.time = routing.required("lag").number(Quantity::time, Range::non_negative);
    } else if (method == "muskingum") {
        routing.has_only({"method", "k", "x", "step", "parts", "duration"});
        reach.time = routing.required("k").number(Quantity::time, Range::positive);
        reach.x = routing.required("x").number(Quantity::number);
        if (reach.x < 0 || reach.x > 0.5) {
            routing["x"].error(fmt::format("must be from 0 to 0.5, but is {:g}", reach.x));
        }
    } else if (!method.empty()) {
        routing.has_only({"method", "length", "slope", "bottom_width", "side_slope", "roughness", "celerity",
                          "top_width", "reference_flow", "step", "parts", "duration"});
        reach.valley = read_valley(routing);
    }
    if (reach.time > longest_travel) {
        routing[reach.is_lag ? "lag" : "k"].error("is over 100 days, which no reach takes; check its unit");
    }
    reach.step = routing["step"].optional_number(Quantity::time, Range::positive);
    reach.parts = routing["parts"].whole_number(1, most_parts);
    return reach;
}

void warn_of_reach(const Field& routing, const Reach& reach, double peak_flow) {
    const Travel travel = reach.travel(peak_flow);
    const auto hours = [&](double time) { return fmt::format("{:.3g} h", time / seconds_per_hour); };
    if (reach.valley && reach.valley->slope < least_free_slope) {
        routing["slope"].warn(codes.backwater_ignored,
                              "is under 0.0004, where backwater matters; this routing knows none, so check "
                              "it with a hydraulic model");
    } else if (reach.valley && travel.x <= 0 && !reach.step) {
        routing["length"].warn(codes.backwater_ignored,
                               "is too short for this routing to flatten a large flood as much as the valley "
                               "would, so peaks below it err high");
    }
    if (reach.step && !reach.is_lag &&
        (*reach.step < travel.shortest_step() * (1 - 1e-9) ||
         *reach.step > travel.longest_step() * (1 + 1e-9))) {
        routing["step"].warn(
            codes.method_doubtful,
            fmt::format("is outside the {} to {} in which no weight is negative, so the outflow may dip or "
                        "ring; leave it out to have a stable one chosen",
                        hours(std::abs(travel.shortest_step())), hours(travel.longest_step())));
    }
}

}  // namespace freeboard::inline sites
