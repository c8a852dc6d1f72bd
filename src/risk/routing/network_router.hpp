// Sends a block of years down a network, from its top to its end.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "hydraulics/kernels/flow_series.hpp"
#include "risk/routing/network_model.hpp"
#include "risk/routing/time_steps.hpp"

namespace freeboard::inline risk {

/// In metres. The routings with and without breaches have other steps, so their peak levels may differ by
/// this.
inline constexpr double routing_mismatch = 0.005;

/// What happened at one place, in each year of a block.
struct PlacePassage {
    /// The years in which a dam above it breached.
    FloodSet breached_above = {};
    /// Of a dam.
    std::vector<double> peak_levels = {};
    std::vector<double> breach_starts = {};
    std::vector<double> stored = {};
    /// Its peaks had it held. They are known only in the years when a dam above it breached.
    std::vector<double> levels_if_held = {};
    /// Of a town.
    std::vector<TownFlood> floods = {};
};

struct NetworkPassage {
    std::vector<PlacePassage> places;
    /// Whether some flow was still rising at the limit on time.
    bool was_cut_short = false;
    /// Whether the limit on steps made them too long for the quickest hydrograph or breach.
    bool was_coarse = false;
};

struct NetworkRouting {
    /// If zero, every dam holds. Otherwise the quickest breach grows over at least so many steps.
    double steps_per_breach = 0;
    /// How long to go on after the last peak, in seconds.
    double tail = 0;
    /// Whether each odd year is the one before it without its breaches. It then travels as that one does, so
    /// that the two can differ only after the breach.
    bool is_paired = false;
    /// Is shown the outflow of each place in turn. A routing that ends too soon is done again.
    std::function<void(std::size_t place, const FlowSeries&, const PlacePassage&)> watch = {};
};

/// All places share one clock. It runs until every peak has passed. The router refers to the model.
class NetworkRouter {
public:
    NetworkRouter(const NetworkModel& model, const TimeScales& scales, NetworkRouting options);

    /// Up to floods_in_block years. It is quickest when each block is much like the last.
    NetworkPassage route(const NetworkDraw& draw) { return std::move(route({&draw, 1}, {}).front()); }
    /// The first draw is the river's own, and the others are those of the changed rivers. Only their own
    /// places are routed again, and the rest of their passages are empty.
    std::vector<NetworkPassage> route(std::span<const NetworkDraw> draws,
                                      std::span<const ChangedRiver> changes);
    /// Says that the next block is like the first since the last such call, and not like the last.
    void begin_sweep();

private:
    /// The water on its way to a place.
    struct Water {
        FlowSeries flows;
        /// No flow rises from this step on.
        std::size_t end_of_rise = 0;
        FloodSet breached = {};
        /// No flow is above these.
        std::vector<double> peaks = std::vector<double>(floods_in_block);
    };

    /// The mean of a shape in each step.
    struct ShapeMeans {
        std::vector<float> means;
        std::size_t end_of_rise = 0;
    };

    /// What enters each place from above, and what leaves it.
    struct Waters {
        std::vector<Water> entering;
        std::vector<Water> leaving;
    };

    std::size_t route_for(const NetworkDraw& draw, std::size_t steps, double step, NetworkPassage& passage,
                          Waters* kept);
    std::size_t route_again(const ChangedRiver& change, const NetworkDraw& draw, NetworkPassage& passage,
                            Waters& kept);
    PlacePassage pass(const NetworkModel& model, std::size_t place, const DamDraw& draw, Water& water);
    void add_own_flood(const NetworkModel::DamPart& part, const DamDraw& draw, Water& water);
    void pass_dam(const NetworkModel::DamPart& part, const DamDraw& draw, Water& water,
                  PlacePassage& passage);
    void pass_reach(const Reach& reach, Water& water) const;
    static void pass_town(const Town& town, Water& water, PlacePassage& passage);
    static ShapeMeans means_of(const Hydrograph& shape, double step);

    const NetworkModel& model_;
    NetworkRouting options_;
    double wanted_step_;
    double longest_duration_;
    double duration_;
    /// What the first block of this sweep needed.
    std::optional<double> opening_duration_;
    std::map<std::pair<const Hydrograph*, double>, ShapeMeans> shapes_;
};

}  // namespace freeboard::inline risk
