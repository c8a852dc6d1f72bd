#include "sites/failure/strength.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numbers>
#include <optional>
#include <vector>

#include "math/stats/normal.hpp"

namespace freeboard::inline sites {

namespace {

constexpr std::size_t sampled_strengths = 256;

double chance_at(const std::optional<Curve>& curve, double level) {
    return !curve || level < curve->x().front() ? 0 : (*curve)(level);
}

/// That two correlated normal scores are both under these quantiles, by Plackett's integral over the
/// correlation.
double chance_of_both(double first, double second, double correlation) {
    if (correlation == 0 || std::min(first, second) == 0 || std::max(first, second) == 1) {
        return first * second;
    }
    if (std::abs(correlation) == 1) {
        return correlation > 0 ? std::min(first, second) : std::max(first + second - 1, 0.0);
    }
    constexpr int steps = 16;
    const double a = normal_quantile(first);
    const double b = normal_quantile(second);
    const double step = std::asin(correlation) / steps;
    double both = first * second;
    for (int i = 0; i < steps; ++i) {
        const double sine = std::sin((i + 0.5) * step);
        both += step / (2 * std::numbers::pi) *
                std::exp((2 * a * b * sine - a * a - b * b) / (2 * (1 - sine * sine)));
    }
    return std::clamp(both, 0.0, std::min(first, second));
}

/// Adds the modes' own levels to `levels`, and calls `use` with the ways of failing at each in turn.
template <class Use>
void climb_levels(const FailureModel& model, const std::vector<std::size_t>& places,
                  std::vector<double>& levels, RandomStream stream, const Use& use) {
    for (const std::size_t place : places) {
        for (const double level : model.modes[place].response.fine_loads()) {
            levels.insert(levels.end(), {level, just_below(level)});
        }
    }
    std::ranges::sort(levels);
    levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
    std::vector<std::vector<double>> by_mode;
    for (const std::size_t place : places) {
        by_mode.push_back(model.modes[place].response.at(levels));
    }
    Combiner combiner = model.combiner(places, sampled_strengths, stream);
    std::vector<double> chances(places.size());
    for (std::size_t row = 0; row < levels.size(); ++row) {
        std::ranges::transform(by_mode, chances.begin(),
                               [=](const std::vector<double>& own) { return own[row]; });
        use(combiner.next(chances));
    }
}

std::optional<Curve> any_failure(const FailureModel& model, const std::vector<std::size_t>& places,
                                 double lowest, RandomStream stream) {
    if (places.empty()) {
        return std::nullopt;
    }
    std::vector<double> levels{lowest - 1, lowest};
    std::vector<double> chances;
    climb_levels(model, places, levels, stream, [&](const std::vector<Failure>& failures) {
        double any = 0;
        for (const Failure& failure : failures) {
            any += failure.chance;
        }
        chances.push_back(std::clamp(any, chances.empty() ? 0 : chances.back(), 1.0));
    });
    return Curve(levels, chances, Beyond::flat);
}

}  // namespace

double Strength::chance_of_failing(double level, double wind_rise, double crest) const {
    if (fails_at_crest && crest - level - wind_rise < 0) {
        return 1;
    }
    const double still = chance_at(in_still_water, level);
    const double waves = chance_at(in_waves, level + wind_rise);
    return still + waves - chance_of_both(still, waves, correlation);
}

double level_of_failure(const Curve& curve, double chance) {
    const auto& chances = curve.y();
    const auto row = static_cast<std::size_t>(std::ranges::lower_bound(chances, chance) - chances.begin());
    if (row == 0 || row == chances.size()) {
        return row == 0 ? curve.x().front() : infinity;
    }
    return std::lerp(curve.x()[row - 1], curve.x()[row],
                     (chance - chances[row - 1]) / (chances[row] - chances[row - 1]));
}

Strength strength_of(const FailureModel& model, bool has_wind, double lowest, RandomStream stream) {
    Strength strength;
    std::array<std::vector<std::size_t>, 2> groups;
    for (const std::size_t place : model.flood_modes()) {
        if (const FailureMode& mode = model.modes[place]; mode.is_crest) {
            strength.fails_at_crest = true;
        } else {
            groups[has_wind && mode.feels_waves ? 1 : 0].push_back(place);
        }
    }
    // Each group has the dependence that all the modes have together.
    FailureModel grouped = model;
    const double others = std::max(static_cast<double>(groups[0].size() + groups[1].size()) - 1, 1.0);
    grouped.combination.correlation = std::max(model.combination.correlation, -1 / others);
    strength.correlation =
        model.combination.rule == Combination::Rule::exclusive ? -1 : grouped.combination.correlation;
    strength.in_still_water = any_failure(grouped, groups[0], lowest, stream);
    strength.in_waves = any_failure(grouped, groups[1], lowest, stream);
    return strength;
}

Curve loss_of_failure(const FailureModel& model, std::size_t measure, RandomStream stream) {
    const std::vector<std::size_t> places = model.flood_modes();
    // No water is so far from any datum, so a table that goes on is followed all the way.
    std::vector<double> levels{-1e5, 1e5};
    const auto add_levels = [&](const LossTables& tables) {
        for (const UncertainTable& table : tables.periods) {
            levels.insert(levels.end(), table.loads().begin(), table.loads().end());
        }
    };
    add_levels(model.without_failure[measure]);
    for (const std::size_t place : places) {
        add_levels(model.modes[place].losses[measure]);
    }
    std::vector<std::vector<Failure>> failures;
    climb_levels(model, places, levels, stream,
                 [&](const std::vector<Failure>& here) { failures.push_back(here); });
    std::vector<double> losses(levels.size());
    for (std::size_t row = levels.size(); row-- > 0;) {
        // Waves may bring a failure at a still level that has none of its own.
        if (failures[row].empty() && row + 1 < levels.size()) {
            failures[row] = failures[row + 1];
        }
        const double usual = model.without_failure[measure].mean_at(levels[row], model.day_weight);
        double total = 0;
        for (const auto& [modes, chance] : failures[row]) {
            for (std::size_t own = 0; own < places.size(); ++own) {
                const LossTables& tables = model.modes[places[own]].losses[measure];
                const double share = static_cast<double>(modes >> own & 1U) * chance / std::popcount(modes);
                total += share;
                losses[row] +=
                    share * (tables.is_given()
                                 ? std::max(tables.mean_at(levels[row], model.day_weight) - usual, 0.0)
                                 : tables.factor);
            }
        }
        losses[row] = total > 0 ? losses[row] / total : 0;
    }
    return {levels, losses, Beyond::flat};
}

}  // namespace freeboard::inline sites
