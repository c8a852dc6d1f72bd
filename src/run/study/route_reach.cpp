#include "run/study/route_reach.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cmath>

#include "core/results/results.hpp"
#include "hydraulics/schedule.hpp"
#include "sites/river/read_reach.hpp"

namespace freeboard::inline run {

namespace {

constexpr double most_steps_in_row = 500;

struct ReachRow {
    static constexpr TableName table{"route", "A row for each step of the routing."};
    Number time{"time", Quantity::time, "time"};
    Number inflow{"inflow", Quantity::flow, "inflow"};
    Number outflow{"outflow", Quantity::flow, "outflow"};
};

double shortest_gap(const std::vector<double>& times) {
    double gap = infinity;
    for (std::size_t i = 1; i < times.size(); ++i) {
        gap = std::min(gap, times[i] - times[i - 1]);
    }
    return gap;
}

/// A row that is longer than the reach can take in one step is cut into several.
std::size_t steps_in_row(const Reach& reach, double row, double peak) {
    const double longest = reach.travel(peak).longest_step();
    const bool is_literal = reach.step || reach.is_lag;
    return is_literal || row <= longest
               ? 1
               : static_cast<std::size_t>(std::min(std::ceil(4 * row / longest), most_steps_in_row));
}

/// A lag keeps the peak, though it may come between two rows.
double lagged_peak(const Inflow& inflow, double lag, double end) {
    double peak = 0;
    for (std::size_t i = 0; i < inflow.time.size() && inflow.time[i] + lag <= end; ++i) {
        peak = std::max(peak, inflow.flow[i]);
    }
    return peak;
}

}  // namespace

RouteResult route_along_reach(const Field& site, const RouteRequest& request,
                              const std::optional<Inflow>& given) {
    ReadContext& context = site.context();
    const Field routing = site.required("routing");
    const Reach reach = read_reach(routing);
    const auto duration = routing["duration"].optional_number(Quantity::time, Range::positive);
    if (!request.initial_level.empty() || !request.breach_at.empty()) {
        site.error("is a reach, which has no --initial-level or --breach-at");
    }
    context.throw_if_errors();

    const Inflow& table = given.value();
    const double peak = std::ranges::max(table.flow);
    const double row = reach.step.value_or(shortest_gap(table.time));
    const double rows =
        std::ceil(std::max(table.time.back() - table.time.front(), duration.value_or(0)) / row - 1e-6);
    const std::size_t stride = steps_in_row(reach, row, peak);
    if (rows * static_cast<double>(stride) > 10 * max_routing_steps) {
        throw NumericalError(fmt::format("needs {:.3g} steps, and the limit is {}",
                                         rows * static_cast<double>(stride), 10 * max_routing_steps));
    }
    const double step = row / static_cast<double>(stride);
    // A river has a base flow, so its last flow goes on, where a reservoir's inflow would stop.
    const Curve hydrograph(table.time, table.flow, Beyond::flat);
    std::vector<double> inflow(static_cast<std::size_t>(rows) * stride + 1);
    for (std::size_t i = 0; i < inflow.size(); ++i) {
        inflow[i] = hydrograph(table.time.front() + static_cast<double>(i) * step);
    }
    const std::vector<double> outflow = route_reach(reach.filter(step, peak), inflow);

    warn_of_reach(routing, reach, peak);
    if (outflow.back() - inflow.back() > 0.05 * (peak - inflow.back()) ||
        std::ranges::max(outflow) - inflow.front() < 1e-3 * (peak - inflow.front())) {
        routing["duration"].warn(codes.routing_cut_short,
                                 "ends while some of the flood is still in the reach");
    }
    if (std::ranges::max(inflow) < 0.98 * peak) {
        routing["step"].warn(codes.routing_step_too_long,
                             "is too long to follow the inflow, whose peak it misses");
    }
    const double peak_outflow =
        std::max(std::ranges::max(outflow),
                 reach.is_lag ? lagged_peak(table, reach.time, table.time.front() + rows * row) : 0);
    Results results("", context.units);
    for (std::size_t i = 0; i * stride < inflow.size(); ++i) {
        results.add(ReachRow{table.time.front() + static_cast<double>(i) * row, inflow[i * stride],
                             outflow[i * stride]});
    }
    return {results.tables().front(), missing, 0, {}, from_si(peak_outflow, Quantity::flow, context.units)};
}

}  // namespace freeboard::inline run
