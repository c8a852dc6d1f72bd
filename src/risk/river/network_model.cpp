#include "risk/river/network_model.hpp"

#include <algorithm>
#include <cmath>

#include "math/stats/normal.hpp"

namespace freeboard::inline risk {

namespace {

/// The wind rise hardly depends on the level, so a few rounds find the level that it lifts to a given height.
constexpr int wind_rounds = 4;

DamLoad load_of(const DamYearInputs& year) {
    return {year.flood ? year.flood->distribution().value() : Distribution(),
            year.initial_level,
            year.wind ? std::optional(year.wind->coincident()) : std::nullopt,
            {}};
}

}  // namespace

std::vector<double> without_wind(const DamModel& model, const Points& values,
                                 const std::vector<double>& heights) {
    std::vector<double> levels = heights;
    for (int round = 0; round < wind_rounds && model.wind(); ++round) {
        for (std::size_t i = 0; i < levels.size(); ++i) {
            levels[i] = std::isinf(levels[i]) ? model.crest_levels(values)[i]
                                              : std::max(levels[i], model.initial_levels(values)[i]);
        }
        std::ranges::transform(heights, model.wind_rises(values, levels), levels.begin(), std::minus{});
    }
    return levels;
}

std::size_t years_in(const NetworkDraw& draw) {
    return std::ranges::max_element(draw, {}, [](const DamDraw& dam) { return dam.values.count(); })
        ->values.count();
}

NetworkModel::DamPart::DamPart(const RiverDam& river_dam, bool has_own_storm, bool sends_water_on,
                               std::size_t& next_axis)
    : dam(river_dam),
      router(dam.year.dam),
      model(router, load_of(dam.year)),
      strength(dam.strength()),
      has_random_flood(!model.inputs().all()[model.flood_column()].distribution.is_fixed()) {
    const auto axis_if = [&](bool is_random) {
        return is_random ? std::optional(next_axis++) : std::nullopt;
    };
    own_storm_axis = axis_if(has_own_storm && has_random_flood);
    first_axis = next_axis;
    next_axis += model.inputs().dimensions() - (has_random_flood ? 1 : 0);
    still_strength_axis = axis_if(strength.in_still_water.has_value());
    wave_strength_axis = axis_if(strength.in_waves.has_value());
    if (dam.breach && sends_water_on) {
        std::ranges::transform(dam.breach->random_sizes(), breach_axes.begin(), axis_if);
    }
    end_axis = next_axis;
}

std::vector<BreachShape> NetworkModel::DamPart::breach_shapes(const DamDraw& draw) const {
    std::vector<double> levels;
    for (std::size_t i = 0; i < draw.values.count(); ++i) {
        const double start = model.initial_levels(draw.values)[i];
        levels.push_back(draw.failure_levels[i] == infinity ? start
                                                            : std::max(draw.failure_levels[i], start));
    }
    const std::vector<double> rises = model.wind_rises(draw.values, levels);
    std::vector<BreachShape> shapes;
    for (std::size_t i = 0; i < levels.size(); ++i) {
        const double crest = model.crest_levels(draw.values)[i];
        const double reach = levels[i] + (draw.failure_levels[i] == -infinity ? 0 : rises[i]);
        shapes.push_back(dam.breach.value().shape(
            {*dam.year.dam.reservoir, crest, levels[i], reach > crest - notable_rise},
            draw.breach_scores[i]));
    }
    return shapes;
}

NetworkModel::NetworkModel(const Network& network) : network_(network) {
    for (const RiverPlace& place : network.places) {
        dams_.push_back(place.dam() == nullptr
                            ? nullptr
                            : std::make_unique<DamPart>(*place.dam(), network.storm_correlation < 1,
                                                        place.next.has_value(), dimensions_));
    }
}

NetworkDraw NetworkModel::draw(const Points& normal) const {
    NetworkDraw draws;
    for (const auto& part : dams_) {
        draws.push_back(part ? draw_dam(*part, normal) : DamDraw{});
    }
    return draws;
}

DamDraw NetworkModel::draw_dam(const DamPart& part, const Points& normal) const {
    const std::size_t count = normal.count();
    const auto score = [&](std::size_t year, const std::optional<std::size_t>& axis) {
        return axis ? normal(year, *axis) : 0;
    };
    Points own(count, part.model.inputs().dimensions());
    const std::size_t first_other = part.has_random_flood ? 1 : 0;
    for (std::size_t year = 0; year < count && part.has_random_flood; ++year) {
        own(year, 0) = std::sqrt(network_.storm_correlation) * normal(year, storm_axis) +
                       std::sqrt(1 - network_.storm_correlation) * score(year, part.own_storm_axis);
    }
    for (std::size_t axis = first_other; axis < own.dimensions(); ++axis) {
        std::ranges::copy(normal.column(part.first_axis + axis - first_other), own.column(axis).begin());
    }
    DamDraw draw{part.model.inputs().from_normal(own)};

    const auto strengths = [&](const std::optional<Curve>& curve, const std::optional<std::size_t>& axis) {
        std::vector<double> levels(count, infinity);
        for (std::size_t year = 0; year < count && curve; ++year) {
            levels[year] = level_of_failure(*curve, normal_cdf(score(year, axis)));
        }
        return levels;
    };
    const auto crests = part.model.crest_levels(draw.values);
    draw.failure_levels =
        without_wind(part.model, draw.values,
                     part.strength.is_crest() ? std::vector(crests.begin(), crests.end())
                                              : strengths(part.strength.in_waves, part.wave_strength_axis));
    const std::vector<double> still = strengths(part.strength.in_still_water, part.still_strength_axis);
    for (std::size_t year = 0; year < count; ++year) {
        draw.failure_levels[year] = std::min(draw.failure_levels[year], still[year]);
        draw.breach_scores.push_back({score(year, part.breach_axes[0]), score(year, part.breach_axes[1]),
                                      score(year, part.breach_axes[2])});
    }
    return draw;
}

void NetworkModel::set_floods(Points& normal, std::size_t year, double score) const {
    normal(year, storm_axis) = std::sqrt(network_.storm_correlation) * score;
    for (const auto& part : dams_) {
        if (part && part->own_storm_axis) {
            normal(year, *part->own_storm_axis) = std::sqrt(1 - network_.storm_correlation) * score;
        }
    }
}

void NetworkModel::hold_others(NetworkDraw& draw, std::size_t year, std::size_t place) const {
    for (std::size_t other = 0; other < dams_.size(); ++other) {
        if (dams_[other] && (other < place || network_.places[other].first_above > place)) {
            draw[other].failure_levels[year] = infinity;
        }
    }
}

void NetworkModel::make_dry_day(NetworkDraw& draw, std::size_t year, std::size_t place) const {
    hold_others(draw, year, place);
    draw[place].failure_levels[year] = -infinity;
    for (std::size_t each = 0; each < dams_.size(); ++each) {
        if (dams_[each]) {
            draw[each].values(year, dams_[each]->model.flood_column()) = 0;
        }
    }
}

Points NetworkModel::median_years(const std::vector<double>& scores) const {
    Points normal(scores.size(), dimensions_);
    for (std::size_t year = 0; year < scores.size(); ++year) {
        set_floods(normal, year, scores[year]);
    }
    return normal;
}

}  // namespace freeboard::inline risk
