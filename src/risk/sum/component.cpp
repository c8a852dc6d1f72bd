#include "risk/sum/component.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>

#include "risk/sum/level_losses.hpp"

namespace freeboard::inline risk {

namespace {

/// The curve's own loads, and those of the others that lie within them.
std::vector<double> joined_edges(std::vector<double> own, const std::vector<double>& others) {
    std::erase_if(own, [](double load) { return !std::isfinite(load); });
    const auto [least, greatest] = std::ranges::minmax(own);
    for (const double load : others) {
        if (load > least && load < greatest) {
            own.push_back(load);
        }
    }
    std::ranges::sort(own);
    own.erase(std::unique(own.begin(), own.end()), own.end());
    return own;
}

void append(std::vector<double>& values, const std::vector<double>& more) {
    values.insert(values.end(), more.begin(), more.end());
}

void append_levels(std::vector<double>& levels, const ByMeasure<LossTables>& losses) {
    for (const LossTables& tables : losses) {
        for (const UncertainTable& table : tables.periods) {
            append(levels, table.loads());
        }
    }
}

const std::vector<Failure>& failures_in(std::size_t cell, const std::vector<std::vector<double>>& responses,
                                        Combiner& combiner) {
    std::array<double, most_modes> chances;
    for (std::size_t mode = 0; mode < responses.size(); ++mode) {
        chances[mode] = responses[mode][cell];
    }
    return combiner.next({chances.data(), responses.size()});
}

void note_failures(const std::vector<Failure>& failures, double chance, std::vector<double>& by_mode) {
    for (const Failure& failure : failures) {
        for (std::size_t mode = 0; mode < by_mode.size(); ++mode) {
            by_mode[mode] += static_cast<double>(failure.modes >> mode & 1U) * chance * failure.chance /
                             std::popcount(failure.modes);
        }
    }
}

}  // namespace

Cells::Cells(std::vector<double> rising_edges, const LoadCurve& curve) : edges(std::move(rising_edges)) {
    for (std::size_t cell = 0; cell <= edges.size(); ++cell) {
        middles.push_back((low(cell) + high(cell)) / 2);
    }
    set_chances(curve.exceedances(edges));
}

void Cells::set_chances(const std::vector<double>& exceedances) {
    chances.resize(edges.size() + 1);
    double above = 1;
    for (std::size_t cell = 0; cell < edges.size(); ++cell) {
        chances[cell] = std::max(above - exceedances[cell], 0.0);
        above = std::min(above, exceedances[cell]);
    }
    chances.back() = above;
}

void ModeSums::add(const ModeSums& other) {
    probability += other.probability;
    for (std::size_t measure = 0; measure < measure_names.size(); ++measure) {
        incremental[measure] += other.incremental[measure];
        failure[measure] += other.failure[measure];
        displaced[measure] += other.displaced[measure];
    }
}

Component::Component(const FailureModel& model, std::vector<std::size_t> modes, LoadPointer flood,
                     double share)
    : model_(&model), modes_(std::move(modes)), load_(std::move(flood)), share_(share) {
    if (!modes_.empty() && mode(0).hazard) {
        load_ = mode(0).hazard;
        pool_ = mode(0).pool;
    }
}

void Component::correct(const std::vector<std::size_t>& places, double factor) {
    correction_ = factor;
    for (std::size_t own = 0; own < modes_.size(); ++own) {
        corrected_ |= static_cast<ModeSet>(std::ranges::count(places, modes_[own])) << own;
    }
}

std::vector<double> Component::as_loads(const FailureMode& mode, std::vector<double> own) const {
    if (const WaveLift* waves = load_->waves(); waves != nullptr && mode.feels_waves) {
        waves->reach_of_level.inverse().take_values(own);
    }
    return own;
}

LoadGrid Component::fine_grid() const {
    std::vector<double> loads;
    std::vector<double> levels;
    for (std::size_t place = 0; place < modes_.size(); ++place) {
        const Response& response = mode(place).response;
        append(loads, as_loads(mode(place), response.fine_loads()));
        append_levels(levels, mode(place).losses);
        if (const auto& table = response.two_way) {
            append(levels, subdivided(table->levels, table->probabilities.back(), response.scale));
        }
    }
    if (is_flood()) {
        append_levels(loads, model_->without_failure);
        append(loads, levels);
        return {{joined_edges(load_->fine_loads(), loads), *load_}};
    }
    const double lowering = mode(0).pool_lowering;
    for (double& level : levels) {
        level += lowering;
    }
    LoadGrid grid{{joined_edges(load_->fine_loads(), loads), *load_},
                  {joined_edges(pool_->fine_loads(), levels), *pool_}};
    for (auto* values : {&grid.pools.edges, &grid.pools.middles}) {
        std::ranges::transform(*values, values->begin(), [=](double level) { return level - lowering; });
    }
    return grid;
}

std::vector<std::vector<double>> Component::responses(const Cells& loads, double pool, Draw draw) const {
    std::vector<double> reaches = loads.middles;
    if (const WaveLift* waves = load_->waves()) {
        waves->reach_of_level.take_values(reaches);
    }
    std::vector<std::vector<double>> responses;
    for (std::size_t place = 0; place < modes_.size(); ++place) {
        responses.push_back(
            mode(place).response.at(mode(place).feels_waves ? reaches : loads.middles, pool, draw));
    }
    return responses;
}

ComponentSums Component::sum(const LoadGrid& grid, Combiner& combiner, Draw draw,
                             ComponentDetails* details) const {
    const Cells& loads = grid.loads;
    const Cells& levels = grid.levels();
    const LevelLosses losses(*model_, *this, draw);
    ComponentSums sums{std::vector<ModeSums>(modes_.size())};
    if (details != nullptr) {
        details->by_load.assign(loads.chances.size(), std::vector<double>(modes_.size()));
        details->by_level.assign(levels.chances.size(), sums.modes);
        details->background_by_level.assign(levels.chances.size(), {});
    }
    const auto add_level = [&](std::size_t cell, std::span<const Failure> failures) {
        LevelSlice slice{share_ * levels.chances[cell],
                         levels.low(cell),
                         levels.middles[cell],
                         levels.high(cell),
                         0,
                         failures};
        if (const WaveLift* waves = load_->waves()) {
            const double reach = waves->reach_of_level(slice.middle);
            slice.calm_drop = slice.middle - (reach - waves->lift_of_reach(reach));
        }
        losses.add(slice, sums.modes, sums.background);
        if (details != nullptr) {
            losses.add(slice, details->by_level[cell], details->background_by_level[cell]);
            losses.add_to_curves(slice, *details->curves);
        }
    };
    // Takes the load up through its cells, at one pool.
    const auto climb = [&](double pool, double pool_chance, const auto& use) {
        const auto chances = responses(loads, pool, draw);
        combiner.restart();
        std::vector<Failure> failures;
        for (std::size_t cell = 0; cell < loads.chances.size(); ++cell) {
            failures = failures_in(cell, chances, combiner);
            for (Failure& failure : failures) {
                failure.chance *= (failure.modes & corrected_) != 0 ? correction_ : 1;
            }
            if (details != nullptr) {
                note_failures(failures, pool_chance * loads.chances[cell], details->by_load[cell]);
            }
            use(cell, failures);
        }
    };
    if (is_flood()) {
        climb(0, share_, add_level);
        return sums;
    }
    for (std::size_t pool = 0; pool < levels.chances.size(); ++pool) {
        std::map<ModeSet, double> yearly;
        climb(levels.middles[pool], levels.chances[pool],
              [&](std::size_t cell, const std::vector<Failure>& failures) {
                  for (const auto& [modes, chance] : failures) {
                      yearly[modes] += loads.chances[cell] * chance;
                  }
              });
        std::vector<Failure> failures;
        for (const auto& [modes, chance] : yearly) {
            failures.push_back({modes, chance});
        }
        add_level(pool, failures);
    }
    return sums;
}

}  // namespace freeboard::inline risk
