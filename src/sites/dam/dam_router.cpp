#include "sites/dam/dam_router.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace freeboard::inline sites {

namespace {

DiscreteLaw shape_law(const Dam& dam) {
    std::vector<double> weights;
    std::ranges::transform(dam.shapes, std::back_inserter(weights), &FloodShape::weight);
    return DiscreteLaw(weights);
}

bool has_correlated_choice(const Dam& dam) {
    const auto is_choice = [](const std::string& input) {
        return input == "hydrographs" || input.ends_with(".gates");
    };
    return std::ranges::any_of(dam.correlations, [&](const Correlation& each) {
        return is_choice(each.first) || is_choice(each.second);
    });
}

/// The chance of each number of failed gates.
DiscreteLaw failed_gates_law(const Gates& gates) {
    std::vector<double> chances{1 - gates.common_failure_probability};
    for (std::size_t gate = 0; gate < gates.count; ++gate) {
        chances.push_back(0);
        for (std::size_t failed = gate + 1; failed > 0; --failed) {
            chances[failed] += chances[failed - 1] * gates.failure_probability;
            chances[failed - 1] *= 1 - gates.failure_probability;
        }
    }
    chances.back() += gates.common_failure_probability;
    return DiscreteLaw(chances);
}

}  // namespace

DiscreteLaw::DiscreteLaw(std::vector<double> chances) : chances_(std::move(chances)) {}

std::size_t DiscreteLaw::draw(double uniform) const {
    std::size_t outcome = 0;
    while (outcome + 1 < chances_.size() && uniform >= chances_[outcome]) {
        uniform -= chances_[outcome++];
    }
    return outcome;
}

std::vector<DamState> DamRouter::states() const {
    if (has_correlated_choice(dam_)) {
        return {{.failed_gates = {}, .is_drawn = true}};
    }
    std::vector<DamState> all;
    for (const double chance : shapes_.chances()) {
        all.push_back({chance, all.size(), {}});
    }
    for (const DiscreteLaw& gates : failed_gates_) {
        for (const DamState& state : std::exchange(all, {})) {
            for (std::size_t failed = 0; failed < gates.chances().size(); ++failed) {
                if (const double chance = state.chance * gates.chances()[failed]; chance > 0) {
                    all.push_back({chance, state.shape, state.failed_gates});
                    all.back().failed_gates.push_back(failed);
                }
            }
        }
    }
    return all;
}

DamRouter::DamRouter(const Dam& dam) : dam_(dam), shapes_(shape_law(dam)) {
    for (const auto& spillway : dam.spillways) {
        failed_gates_.push_back(failed_gates_law(spillway.gates));
    }
    for (const auto& shape : dam.shapes) {
        schedules_.emplace_back(shape.typical(), dam.routing);
        unit_scales_.push_back(1 / schedules_.back().hydrograph().largest_mean(dam.flood_duration));
    }
    for (std::size_t shape = 0; dam.rain && shape < dam.rain->shapes().size(); ++shape) {
        rain_schedules_.emplace_back(dam.rain->shapes()[shape], dam.routing);
    }
}

RoutedFlood DamRouter::route_typical(std::size_t shape, double flood, double initial_level,
                                     std::vector<RoutedPoint>* series) const {
    if (dam_.rain) {
        return route_flood(*dam_.reservoir, dam_.mean_weirs(),
                           Schedule(dam_.rain->shape_of(flood), dam_.routing), flood, initial_level, series);
    }
    return route_flood(*dam_.reservoir, dam_.mean_weirs(), schedules_[shape], flood * unit_scales_[shape],
                       initial_level, series);
}

std::vector<double> DamRouter::corner_floods(std::size_t shape) const {
    std::vector<double> floods;
    for (const Spillway& spillway : dam_.spillways) {
        if (const auto& rule = spillway.gates.opening; rule && rule->follows_inflow) {
            const double unit_peak = unit_scales_[shape] * schedules_[shape].hydrograph().largest_mean(0);
            for (const double inflow : rule->fraction.x()) {
                floods.push_back(inflow / unit_peak);
            }
        }
    }
    std::erase_if(floods, [](double flood) { return flood <= 0; });
    return floods;
}

void DamRouter::check_continuity(Results& results) const {
    for (std::size_t shape = 0; shape < schedules_.size(); ++shape) {
        const double error = 1 - schedules_[shape].stepped_volume() / schedules_[shape].true_volume();
        if (std::abs(error) > 0.005) {
            results.warn(
                codes.routing_step_too_long,
                fmt::format("the routing of hydrograph {} has a continuity error of {:.1f}%, because "
                            "routing.step is too long to follow its shape",
                            dam_.shapes[shape].number, 100 * error));
        }
    }
}

}  // namespace freeboard::inline sites
