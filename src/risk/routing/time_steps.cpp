#include "risk/routing/time_steps.hpp"

#include <algorithm>

namespace freeboard::inline risk {

namespace {

constexpr double steps_across_peak = 24;
constexpr double least_longest_duration = 60 * 24 * seconds_per_hour;
/// In m3/s, for a first guess at how long a reach takes.
constexpr double typical_flow = 100;

/// The time over which the mean flow is nine tenths of the peak.
double width_of_peak(const Hydrograph& shape) {
    double narrow = 0;
    double wide = shape.end();
    for (int halving = 0; halving < 16; ++halving) {
        const double middle = (narrow + wide) / 2;
        (shape.largest_mean(middle) > 0.9 * shape.largest_mean(0) ? narrow : wide) = middle;
    }
    return wide;
}

/// As a multiple of steady growth.
double fastest_growth(const std::optional<Curve>& growth) {
    double fastest = 1;
    for (std::size_t i = 1; growth && i < growth->x().size(); ++i) {
        fastest =
            std::max(fastest, (growth->y()[i] - growth->y()[i - 1]) / (growth->x()[i] - growth->x()[i - 1]));
    }
    return fastest;
}

}  // namespace

TimeScales time_scales(const NetworkModel& model) {
    const std::vector<RiverPlace>& places = model.network().places;
    const NetworkDraw median = model.draw(model.median_years({0}));
    TimeScales scales;
    // When the last peak passes each place: if every dam holds, and what their breaches may add to that.
    std::vector<double> peak_times(places.size());
    std::vector<double> breach_times(places.size());
    for (std::size_t place = 0; place < places.size(); ++place) {
        if (const Reach* reach = places[place].reach()) {
            peak_times[place] += reach->travel(typical_flow).time;
            scales.flood_step = std::min(scales.flood_step, reach->step.value_or(infinity));
        } else if (const auto* part = model.dam(place)) {
            const Dam& dam = part->dam.dam;
            scales.flood_step = std::min(scales.flood_step, dam.routing.step.value_or(infinity));
            for (const FloodShape& shape : dam.shapes) {
                const Hydrograph typical = shape.typical();
                scales.flood_step = std::min(scales.flood_step, width_of_peak(typical) / steps_across_peak);
                scales.longest_duration = std::max(scales.longest_duration, 10 * typical.end());
                peak_times[place] = std::max(peak_times[place], typical.end() / 2);
            }
            if (part->dam.breach) {
                DamDraw at_crest = median[place];
                at_crest.failure_levels = {dam.crest_level.from_normal(0)};
                at_crest.breach_scores = {{0, 0, part->breach_axes.back() ? -1.0 : 0.0}};
                const double time = part->breach_shapes(at_crest).front().time;
                scales.breach_time =
                    std::min(scales.breach_time, time / fastest_growth(part->dam.breach->growth));
                breach_times[place] += time;
            }
        }
        if (const auto next = places[place].next) {
            peak_times[*next] = std::max(peak_times[*next], peak_times[place]);
            breach_times[*next] = std::max(breach_times[*next], breach_times[place]);
        }
    }
    scales.unbroken_duration = std::max(peak_times.back(), 60.0);
    scales.duration = scales.unbroken_duration + breach_times.back();
    scales.flood_step = std::min(scales.flood_step, scales.duration / 50);
    scales.longest_duration =
        std::max({scales.longest_duration, 10 * scales.duration, least_longest_duration});
    return scales;
}

}  // namespace freeboard::inline risk
