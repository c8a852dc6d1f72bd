#include "sites/dam/dam_capacity.hpp"

#include <algorithm>
#include <cmath>

#include "core/numerics.hpp"
#include "freeboard/core/error.hpp"
#include "sites/dam/dam_router.hpp"
#include "sites/dam/routing_warnings.hpp"

namespace freeboard::inline sites {

namespace {

/// In the logarithm of the flood. It looks below a known root, on a fine grid and at the corners.
double smallest_root(const Function& excess, double root, const std::vector<double>& corner_floods) {
    std::vector<double> trials;
    for (int i = 200; i > 0; --i) {
        trials.push_back(root - 0.02 * i);
    }
    for (const double flood : corner_floods) {
        trials.push_back(std::log(flood));
    }
    std::ranges::sort(trials);
    for (std::size_t i = 0; i < trials.size() && trials[i] < root; ++i) {
        if (excess(trials[i]) > 0) {
            return i > 0 ? find_root(excess, trials[i - 1], trials[i])
                         : find_rising_root(excess, trials[i], 0.02).value_or(trials[i]);
        }
    }
    return root;
}

}  // namespace

double DamCapacity::routed(Results& results) const {
    const DamRouter router(dam);
    warn_if_above_table(safe_level(), *dam.reservoir, "the levels behind some capacities", results);
    double least = infinity;
    for (std::size_t shape = 0; shape < dam.shapes.size(); ++shape) {
        const auto route = [&](double log_flood) {
            return router.route_typical(shape, std::exp(log_flood), initial_level);
        };
        const auto excess = [&](double log_flood) { return route(log_flood).peak_level - safe_level(); };
        auto log_flood = find_rising_root(excess, std::log(std::max(unrouted(), 1.0)), 0.3);
        // Gates that follow the inflow can let a smaller flood overtop, and the smallest such is the
        // capacity.
        if (log_flood && dam.has_inflow_rule()) {
            log_flood = smallest_root(excess, *log_flood, router.corner_floods(shape));
        }
        if (!log_flood) {
            throw NumericalError("the dam passes no flood safely");
        }
        if (route(*log_flood).unfinished) {
            warn_of_cut_short(results);
        }
        least = std::min(least, std::exp(*log_flood));
    }
    return least;
}

double DamCapacity::discharge(std::optional<std::size_t> spillway) const {
    const auto weirs = dam.mean_weirs();
    if (spillway) {
        return weirs[*spillway].flow(safe_level(), infinity);
    }
    const double storage = dam.reservoir->storage_at(safe_level());
    double outflow = dam.reservoir->segments()[dam.reservoir->segment_index(storage)].outflow(storage);
    for (const Weir& weir : weirs) {
        outflow += weir.flow(safe_level(), infinity);
    }
    return outflow;
}

double DamCapacity::unrouted() const {
    double share = 1;
    for (const auto& shape : dam.shapes) {
        const Hydrograph hydrograph = shape.typical();
        share = std::min(share, hydrograph.largest_mean(dam.flood_duration) / hydrograph.largest_mean(0));
    }
    return share * discharge();
}

DamCapacity DamCapacity::altered(std::optional<std::size_t> spillway, double dimension) const {
    DamCapacity other = *this;
    if (spillway) {
        other.dam.spillways[*spillway].length = Distribution(dimension);
    } else {
        other.dam.crest_level = dam.crest_level.rescaled(dimension, 1);
    }
    return other;
}

}  // namespace freeboard::inline sites
