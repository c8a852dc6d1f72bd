#include "analyses/overtopping/peak_statistics.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "math/stats/bulk_math.hpp"
#include "sites/dam/routing_warnings.hpp"

namespace freeboard::inline analyses {
namespace {

struct Extremes {
    double lowest_start = infinity;
    double highest_peak = -infinity;
    std::size_t unfinished = 0;
    bool dry = false;
    bool setup_limited = false;
};

void warn_of(const Extremes& seen, const Reservoir& reservoir, Results& results) {
    const auto level = [&](double value) { return describe(value, Quantity::length, results.units()); };
    warn_if_above_table(seen.highest_peak, reservoir, "some peak levels", results);
    if (seen.lowest_start < reservoir.lowest_tabulated_level()) {
        results.warn(
            codes.table_extended,
            fmt::format("some starting levels are below the reservoir table's bottom ({}) and rest on "
                        "extending it; give initial_level a min",
                        level(reservoir.lowest_tabulated_level())));
    }
    if (seen.unfinished > 0) {
        warn_of_cut_short(results);
    }
    if (seen.dry) {
        results.warn(
            codes.result_missing,
            "beta and index_risk are missing where a sampled peak level or crest is not above bed_level");
    }
    if (seen.setup_limited) {
        results.warn(
            codes.value_limited,
            "in some samples the water is too shallow for the wind set-up formula, and the set-up was held "
            "to the depth; give wind.mean_depth");
    }
}

bool setup_is_limited(const DamModel& model, const Points& values, std::span<const double> levels) {
    const auto lowest = static_cast<std::size_t>(std::ranges::min_element(levels) - levels.begin());
    return WindRise(model.wind().value().exposure(values, lowest))
        .setup_is_limited(levels[lowest] - model.bed_levels(values)[lowest]);
}

/// A reach is a level with its wind rise. Returns false if a sample has no log margin.
bool add_margins(const DamModel& model, const Points& values, std::span<const double> levels,
                 std::span<const double> reaches, RunningMoments& log_margin) {
    const auto crests = model.crest_levels(values);
    const auto beds = model.bed_levels(values);
    std::vector<double> margins(levels.size());
    for (std::size_t i = 0; i < levels.size(); ++i) {
        margins[i] = std::min(levels[i], crests[i]) - beds[i];
    }
    const bool defined = range_of(margins).first > 0;
    for (std::size_t i = 0; i < levels.size(); ++i) {
        margins[i] = (crests[i] - beds[i]) / (reaches[i] - beds[i]);
    }
    take_logs(margins);
    log_margin.add(margins);
    return defined;
}

}  // namespace

PeakStatistics sample_peaks(const DamRouter& router, DamLoad load,
                            const std::vector<std::optional<WindLoad>>& winds, const Sampling& sampling,
                            RandomStream stream, Results& results) {
    // The speed is drawn as a standard normal, which each wind's own law then transforms.
    for (const auto& wind : winds) {
        if (wind && (!load.wind || !wind->speed.is_fixed())) {
            load.wind = {wind->wind,
                         make_distribution("normal", {{"mean", 0}, {"sd", wind->speed.is_fixed() ? 0 : 1}})};
        }
    }
    const DamModel model(router, load);
    PeakStatistics statistics{{}, std::vector<PeakStatistics::UnderWind>(winds.size())};
    Extremes seen;

    InputSampler(model.inputs(), sampling, stream).for_each_batch([&](const Points& values) {
        const auto [levels, unfinished] = model.route(values);
        seen.unfinished += unfinished.size();
        seen.lowest_start = std::min(seen.lowest_start, range_of(model.initial_levels(values)).first);
        seen.highest_peak = std::max(seen.highest_peak, range_of(levels).second);
        statistics.level.add(levels);
        for (std::size_t w = 0; w < winds.size(); ++w) {
            std::vector<double> reaches;
            if (winds[w]) {
                Points windy = values;
                for (double& speed : windy.column(model.wind()->speed_column())) {
                    speed = winds[w]->speed.from_normal(speed);
                }
                reaches = model.wind_rises(windy, levels);
                statistics.by_wind[w].rise.add(reaches);
                std::ranges::transform(reaches, levels, reaches.begin(), std::plus{});
                seen.setup_limited = seen.setup_limited || setup_is_limited(model, windy, levels);
            } else {
                statistics.by_wind[w].rise.add(0.0);
            }
            seen.dry = !add_margins(model, values, levels, winds[w] ? reaches : levels,
                                    statistics.by_wind[w].log_margin) ||
                       seen.dry;
        }
    });

    for (auto& each : statistics.by_wind) {
        each.log_margin = seen.dry ? RunningMoments{} : each.log_margin;
    }
    warn_of(seen, *router.dam().reservoir, results);
    return statistics;
}

}  // namespace freeboard::inline analyses
