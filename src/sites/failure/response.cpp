#include "sites/failure/response.hpp"

#include <algorithm>
#include <cmath>

#include "core/constants.hpp"

namespace freeboard::inline sites {

namespace {

void sort_distinct(std::vector<double>& values) {
    std::ranges::sort(values);
    values.erase(std::unique(values.begin(), values.end()), values.end());
    std::erase_if(values, [](double value) { return !std::isfinite(value); });
}

/// The highest level that passes no more than this flow. It is not finite if the rating never rises to it.
double level_of_flow(const Curve& rating, double flow) {
    const std::size_t i = segment_of(rating.y(), flow);
    return rating.x()[i] +
           (rating.x()[i + 1] - rating.x()[i]) * (flow - rating.y()[i]) / (rating.y()[i + 1] - rating.y()[i]);
}

std::vector<double> two_way_at(const TwoWayTable& table, Interpolation scale,
                               const std::vector<double>& loads, double pool) {
    std::vector<double> at_pool;
    for (const std::vector<double>& row : table.probabilities) {
        at_pool.push_back(table.is_zero_below && pool < table.levels.front()
                              ? 0
                              : interpolate(table.levels, row, scale, {&pool, 1}).front());
    }
    std::vector<double> chances = interpolate(table.loads, at_pool, scale, loads);
    for (std::size_t i = 0; table.is_zero_below && i < loads.size() && loads[i] < table.loads.front(); ++i) {
        chances[i] = 0;
    }
    return chances;
}

std::vector<double> percentiles(const Distribution& strength, double greatest_score, int steps) {
    std::vector<double> loads;
    for (int i = -steps; i <= steps; ++i) {
        loads.push_back(strength.from_normal(greatest_score * i / steps));
    }
    return loads;
}

/// From the response's own axis to the loads as they now stand.
std::vector<double> as_loads(const Response& response, std::vector<double> values) {
    for (double& value : values) {
        value =
            (response.is_by_flow ? level_of_flow(response.rating.value(), value) : value) + response.shift;
    }
    sort_distinct(values);
    return values;
}

/// The rows of all the tree's tables, on its own axis.
std::vector<double> tree_rows(const Response& response, bool with_jumps) {
    std::vector<double> rows;
    for_each_event(response.tree, [&](const TreeStep& step) {
        std::vector<double> own = step.probability.value().loads();
        if (with_jumps && !own.empty() &&
            step.probability.value().ends() == UncertainTable::Ends::zero_below) {
            own.push_back(just_below(own.front()));
        }
        for (const double load : own) {
            rows.push_back(step.is_by_flow && !response.is_by_flow
                               ? level_of_flow(response.rating.value(), load)
                               : load);
        }
    });
    sort_distinct(rows);
    return rows;
}

TreePoint point_at(const Response& response, double load, Draw draw) {
    // A flow that came from a row must not round to just under it.
    return {load, response.rating && !response.is_by_flow ? (*response.rating)(load) * (1 + 1e-11) : load,
            draw};
}

std::vector<double> tree_values(const Response& response, const std::vector<double>& loads, Draw draw) {
    std::vector<TreePoint> points(loads.size());
    std::ranges::transform(loads, points.begin(),
                           [&](double load) { return point_at(response, load, draw); });
    return chances_of(response.tree, points);
}

}  // namespace

bool Response::is_uncertain() const {
    bool found = false;
    for_each_event(tree,
                   [&](const TreeStep& step) { found = found || step.probability.value().is_uncertain(); });
    return found;
}

bool Response::has_flow_table() const {
    bool found = false;
    for_each_event(tree, [&](const TreeStep& step) { found = found || step.is_by_flow; });
    return found;
}

void Response::settle() {
    is_by_flow = has_flow_table();
    for_each_event(tree, [&](const TreeStep& step) {
        is_by_flow = is_by_flow && (step.is_by_flow || step.probability.value().loads().empty());
    });
    knots = tree_rows(*this, true);
    if (knots.empty()) {
        knots = {0};
    }
}

std::vector<TreePoint> Response::tree_points() const {
    std::vector<TreePoint> points;
    for (const double knot : knots) {
        points.push_back(point_at(*this, knot, {}));
    }
    return points;
}

std::vector<double> Response::at(const std::vector<double>& loads, double pool, Draw draw) const {
    std::vector<double> own(loads.size());
    std::ranges::transform(loads, own.begin(), [&](double load) {
        return is_by_flow ? rating.value()(load - shift) * (1 + 1e-11) : load - shift;
    });
    if (strength) {
        std::ranges::transform(own, own.begin(), [&](double load) { return strength.value().cdf(load); });
    } else if (two_way) {
        own = two_way_at(*two_way, scale, own, pool);
    } else if (multiplies_at_rows || tree.size() + tree.front().branches.size() == 1) {
        own = interpolate(knots, tree_values(*this, knots, draw), scale, own);
    } else {
        own = tree_values(*this, own, draw);
    }
    for (double& chance : own) {
        chance = std::min(factor * chance, 1.0);
    }
    return own;
}

std::vector<double> Response::own_loads() const {
    if (strength) {
        return as_loads(*this, percentiles(*strength, 4, 8));
    }
    return as_loads(*this, two_way ? two_way->loads : tree_rows(*this, false));
}

std::vector<double> Response::fine_loads() const {
    if (strength) {
        return as_loads(*this, percentiles(*strength, 8, 96));
    }
    if (two_way) {
        return as_loads(
            *this, subdivided(two_way->loads, two_way_at(*two_way, scale, two_way->loads, infinity), scale));
    }
    return knots.size() < 2
               ? std::vector<double>{}
               : as_loads(*this,
                          subdivided(knots, tree_values(*this, knots, {}),
                                     multiplies_at_rows || tree.size() == 1 ? scale : Interpolation::log));
}

}  // namespace freeboard::inline sites
