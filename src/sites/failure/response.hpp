#pragma once

#include <optional>
#include <vector>

#include "core/curve.hpp"
#include "sites/failure/event_tree.hpp"

namespace freeboard::inline sites {

/// The chance of failure against a second hazard's load and the pool's level.
struct TwoWayTable {
    std::vector<double> loads;
    std::vector<double> levels;
    /// A row for each load.
    std::vector<std::vector<double>> probabilities;
    bool is_zero_below = true;
};

/// The chance that a mode fails under a load, were it the only mode. The load is the water level, or a second
/// hazard's own. It has a tree, a strength or a two-way table; a fragility curve is a tree of one step.
struct Response {
    Chain tree = {};
    std::optional<Distribution> strength = {};
    std::optional<TwoWayTable> two_way = {};
    /// That of a two-way table, or of a tree that is multiplied only at its tables' rows.
    Interpolation scale = Interpolation::linear;
    bool multiplies_at_rows = false;
    /// The spillway's flow against the level. It does not fall.
    std::optional<Curve> rating = {};
    /// What upgrades have done: raised the loads of the curve, and scaled its probabilities.
    double shift = 0;
    double factor = 1;

    /// Only a two-way table needs the `pool`.
    std::vector<double> at(const std::vector<double>& loads, double pool = 0, Draw draw = {}) const;

    /// The rising loads of its tables' rows. A strength has some of its percentiles, and a tree of constants
    /// none.
    std::vector<double> own_loads() const;
    /// Enough loads to integrate it by.
    std::vector<double> fine_loads() const;

    bool has_flow_table() const;
    bool is_uncertain() const;
    /// Whether any of its chances rests on a table against the load, or on a strength.
    bool depends_on_load() const { return !own_loads().empty(); }

    /// The points of the tree at which its tables have rows or jumps.
    std::vector<TreePoint> tree_points() const;

    /// Call it after setting the tree or the rating.
    void settle();

    /// Set by `settle`: those points on the tree's own axis, which is the flow if all its tables are by flow.
    std::vector<double> knots = {};
    bool is_by_flow = false;
};

}  // namespace freeboard::inline sites
