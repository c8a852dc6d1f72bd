#include "dam/dam_model.hpp"

#include <algorithm>
#include <string>

namespace freeboard {
namespace {

/// Far beyond any flood on Earth; keeps the arithmetic finite in a heavy tail's far reaches.
constexpr double largest_flood = 1e9;
/// How far above the crest the margin stays exact, in metres, so that root searches have a slope to follow.
constexpr double exact_overshoot = 3;

Points select(const Points& values, const std::vector<std::size_t>& chosen) {
    Points part(chosen.size(), values.dimensions());
    for (std::size_t column = 0; column < values.dimensions(); ++column) {
        std::ranges::transform(chosen, part.column(column).begin(),
                               [&](std::size_t i) { return values(i, column); });
    }
    return part;
}

}  // namespace

DamModel::DamModel(const DamRouter& router, const DamLoad& load)
    : router_(router),
      flood_(
          inputs_.add("flood", load.flood, router.dam().has_inflow_rule() ? Effect::unknown : Effect::loads)),
      initial_level_(inputs_.add("initial_level", load.initial_level, Effect::loads)),
      crest_level_(inputs_.add("crest_level", router.dam().crest_level, Effect::resists)),
      bed_level_(inputs_.add("bed_level", router.dam().bed_level)),
      limit_level_(crest_level_) {
    const Dam& dam = router.dam();
    const DamState* state = load.state && !load.state->is_drawn ? &*load.state : nullptr;
    if (state != nullptr) {
        shape_ = state->shape;
    } else if (dam.shapes.size() == 1) {
        shape_ = 0;
    }
    for (const auto& spillway : dam.spillways) {
        const std::string path = spillway.is_crest ? spillway.id : "spillways." + spillway.id;
        const bool may_fail =
            spillway.gates.failure_probability + spillway.gates.common_failure_probability > 0;
        spillways_.push_back(
            {spillway.is_crest ? crest_level_
                               : inputs_.add(path + ".crest_level", spillway.crest_level, Effect::loads),
             inputs_.add(path + ".length", spillway.length, Effect::resists),
             inputs_.add(path + ".coefficient", spillway.coefficient, Effect::resists),
             may_fail && state == nullptr ? std::optional(inputs_.add_choice(path + ".gates", Effect::loads))
                                          : std::nullopt,
             state != nullptr ? state->failed_gates[spillways_.size()] : 0});
    }
    shapes_.resize(dam.shapes.size());
    for (std::size_t i = 0; i < dam.shapes.size(); ++i) {
        if (!dam.shapes[i].is_fixed() && shape_.value_or(i) == i) {
            const std::string path = "hydrographs." + std::to_string(i + 1);
            shapes_[i] = {inputs_.add(path + ".time_to_peak", dam.shapes[i].time_to_peak),
                          inputs_.add(path + ".exponent", dam.shapes[i].exponent)};
        }
    }
    if (!shape_) {
        shape_choice_ = inputs_.add_choice("hydrographs");
    }
    if (load.wind) {
        wind_.emplace(*load.wind, inputs_);
    }
    if (load.failure_level) {
        limit_level_ = inputs_.add("fragility", *load.failure_level, Effect::resists);
    }
    inputs_.correlate(dam.correlations);
}

RandomInputs DamModel::inputs_at_start() const {
    std::vector<std::size_t> columns;
    if (wind_) {
        columns = wind_->columns();
        columns.push_back(bed_level_);
    }
    columns.insert(columns.end(), {initial_level_, crest_level_});
    return inputs_.only(columns);
}

DamModel::Peaks DamModel::route(const Points& values, double ceiling) const {
    if (shape_) {
        return route_shape(*shape_, values, ceiling);
    }
    const auto& shapes = router_.dam().shapes;
    std::vector<std::vector<std::size_t>> members(shapes.size());
    for (std::size_t i = 0; i < values.count(); ++i) {
        members[router_.shapes().draw(values(i, shape_choice_))].push_back(i);
    }
    Peaks peaks{std::vector<double>(values.count())};
    for (std::size_t shape = 0; shape < shapes.size(); ++shape) {
        const Peaks part = route_shape(shape, select(values, members[shape]), ceiling);
        for (const std::size_t i : part.unfinished) {
            peaks.unfinished.push_back(members[shape][i]);
        }
        for (std::size_t i = 0; i < part.levels.size(); ++i) {
            peaks.levels[members[shape][i]] = part.levels[i];
        }
    }
    return peaks;
}

DamModel::Peaks DamModel::route_shape(std::size_t shape, const Points& values, double ceiling) const {
    const bool fixed_shape = router_.dam().shapes[shape].is_fixed();
    const double unit_scale = fixed_shape ? router_.unit_scale(shape) : 1;
    std::vector<double> scales(values.count());
    std::ranges::transform(values.column(flood_), scales.begin(),
                           [=](double flood) { return unit_scale * std::clamp(flood, 0.0, largest_flood); });

    FloodBatch floods{scales, initial_levels(values), {}, ceiling};
    Points conveyances(values.count(), spillways_.size());
    for (std::size_t w = 0; w < spillways_.size(); ++w) {
        const SpillwayColumns& columns = spillways_[w];
        const Gates& gates = router_.dam().spillways[w].gates;
        const double share_of_one = 1 / static_cast<double>(gates.count);
        for (std::size_t i = 0; i < values.count(); ++i) {
            const std::size_t failed = columns.gate_lottery
                                           ? router_.failed_gates(w).draw(values(i, *columns.gate_lottery))
                                           : columns.failed_gates;
            conveyances(i, w) = std::max(values(i, columns.length), 0.0) *
                                std::max(values(i, columns.coefficient), 0.0) * share_of_one *
                                static_cast<double>(gates.count - failed);
        }
        floods.weirs.push_back(
            {values.column(columns.crest_level), conveyances.column(w), gates.opening.get()});
    }
    if (!fixed_shape) {
        return route_random_shape(shape, values, floods);
    }
    Peaks peaks{std::vector<double>(values.count())};
    peaks.unfinished = route_peaks(*router_.dam().reservoir, router_.schedule(shape), floods, peaks.levels);
    return peaks;
}

/// Each flood has its own steps, so they go one at a time.
DamModel::Peaks DamModel::route_random_shape(std::size_t shape, const Points& values,
                                             const FloodBatch& floods) const {
    const Dam& dam = router_.dam();
    const double shortest = dam.shapes[shape].time_to_peak.from_normal(0) / 50;
    const double flattest = dam.shapes[shape].exponent.from_normal(0) / 50;
    Peaks peaks{std::vector<double>(values.count())};
    for (std::size_t i = 0; i < values.count(); ++i) {
        const Schedule schedule(Hydrograph::gamma(std::max(values(i, shapes_[shape].time_to_peak), shortest),
                                                  std::max(values(i, shapes_[shape].exponent), flattest)),
                                dam.routing);
        const double scale = floods.scale[i] / schedule.hydrograph().largest_mean(dam.flood_duration);
        FloodBatch one{{&scale, 1}, floods.initial_level.subspan(i, 1), {}, floods.ceiling};
        for (const auto& weir : floods.weirs) {
            one.weirs.push_back(
                {weir.crest_level.subspan(i, 1), weir.conveyance.subspan(i, 1), weir.opening});
        }
        if (!route_peaks(*dam.reservoir, schedule, one, {&peaks.levels[i], 1}).empty()) {
            peaks.unfinished.push_back(i);
        }
    }
    return peaks;
}

std::vector<double> DamModel::wind_rises(const Points& values, std::span<const double> levels) const {
    std::vector<double> depths(levels.size());
    if (!wind_) {
        return depths;
    }
    std::ranges::transform(levels, bed_levels(values), depths.begin(), std::minus{});
    return wind_->rises(values, depths);
}

std::vector<double> DamModel::freeboard(const Points& values, std::span<const double> levels) const {
    auto result = wind_rises(values, levels);
    for (std::size_t i = 0; i < result.size(); ++i) {
        result[i] = values(i, limit_level_) - levels[i] - result[i];
    }
    return result;
}

Model DamModel::limit_state() const {
    const auto height = [this](const Points& values, std::vector<double> levels) {
        std::ranges::transform(levels, bed_levels(values), levels.begin(), std::minus{});
        return levels;
    };
    Model model{inputs_, [this](const Points& values) {
                    return freeboard(
                        values,
                        route(values, std::ranges::max(crest_levels(values)) + 10 * exact_overshoot).levels);
                }};
    model.resistance = [=, this](const Points& values) {
        return height(values, coordinate(crest_level_)(values));
    };
    model.load = [resistance = model.resistance, margin = model.margin](const Points& values) {
        auto loads = resistance(values);
        std::ranges::transform(loads, margin(values), loads.begin(), std::minus{});
        return loads;
    };
    model.sample_limit /= 4;
    model.numerical_cv = routing_cv;
    return model;
}

std::vector<double> DamModel::margin(const Points& values) const {
    return freeboard(values,
                     route(values, std::ranges::max(values.column(limit_level_)) + exact_overshoot).levels);
}

}  // namespace freeboard
