#include "sites/levee/fragility.hpp"

#include <algorithm>
#include <cmath>

#include "math/stats/composite_laws.hpp"
#include "sites/failure/failure_model.hpp"
#include "sites/failure/interpolation.hpp"

namespace freeboard::inline sites {

std::optional<Fragility> fragility_of(const FailureModel& failure, std::optional<double> top) {
    FailureModel others = failure.part(true);
    std::erase_if(others.modes, [](const FailureMode& mode) { return mode.is_crest; });
    if (others.modes.empty()) {
        return std::nullopt;
    }
    return Fragility{std::make_shared<const FailureModel>(std::move(others)), top};
}

Curve breach_chances(const Fragility& fragility, const BreachRange& range) {
    constexpr int even_steps = 64;
    constexpr std::size_t dependence_points = 256;
    constexpr double negligible_breach = 1e-13;
    const FailureModel& failure = *fragility.failure;
    const auto shift_of = [&](const FailureMode& mode) {
        return (mode.follows_crest ? range.top - fragility.for_top.value_or(range.top) : 0) +
               (mode.feels_waves ? 0 : range.wind_rise);
    };
    // A curve may jump to certainty at the top, which is counted apart.
    const double highest = just_below(just_below(range.top));
    const double lowest = std::min(range.lowest, just_below(highest));
    std::vector<double> levels;
    for (int i = 0; i <= even_steps; ++i) {
        levels.push_back(std::lerp(lowest, highest, static_cast<double>(i) / even_steps));
    }
    for (const FailureMode& mode : failure.modes) {
        for (const double load : mode.response.fine_loads()) {
            levels.push_back(std::clamp(load + shift_of(mode), lowest, highest));
        }
    }
    std::ranges::sort(levels);
    levels.erase(std::unique(levels.begin(), levels.end()), levels.end());

    std::vector<std::vector<double>> by_level(levels.size());
    for (const FailureMode& mode : failure.modes) {
        Response response = mode.response;
        response.shift += shift_of(mode);
        const std::vector<double> own = response.at(levels);
        for (std::size_t i = 0; i < levels.size(); ++i) {
            by_level[i].push_back(own[i]);
        }
    }
    Combiner combiner = failure.combiner(failure.flood_modes(), dependence_points, RandomStream(0));
    std::vector<double> chances;
    for (const std::vector<double>& own : by_level) {
        double any = 0;
        for (const Failure& way : combiner.next(own)) {
            any += way.chance;
        }
        chances.push_back(std::clamp(any, chances.empty() ? 0 : chances.back(), 1.0));
    }
    levels.push_back(range.top);
    chances.push_back(chances.back());
    const auto safe =
        std::upper_bound(chances.begin() + 1, chances.end() - 1, negligible_breach) - chances.begin() - 1;
    return {{levels.begin() + safe, levels.end()}, {chances.begin() + safe, chances.end()}, Beyond::flat};
}

std::vector<FailureLevel> levels_of_failure(const Curve& chances) {
    const std::vector<double>& rows = chances.x();
    std::vector<FailureLevel> levels;
    if (chances.y().front() > 1e-13) {
        levels.push_back({rows.front(), chances.y().front()});
    }
    // In each quarter of a metre, two levels have the mean and the spread of its failures.
    const int pieces = static_cast<int>(std::clamp(std::ceil(4 * (rows.back() - rows.front())), 1.0, 32.0));
    for (int piece = 0; piece < pieces; ++piece) {
        const double first = std::lerp(rows.front(), rows.back(), static_cast<double>(piece) / pieces);
        const double last = std::lerp(rows.front(), rows.back(), (piece + 1.0) / pieces);
        double share = 0;
        double sum = 0;
        double squares = 0;
        for (std::size_t i = segment_of(rows, first); i + 1 < rows.size() && rows[i] < last; ++i) {
            const double low = std::max(rows[i], first) - first;
            const double high = std::min(rows[i + 1], last) - first;
            const double part = chances(std::min(rows[i + 1], last)) - chances(std::max(rows[i], first));
            share += part;
            sum += part * (low + high) / 2;
            squares += part * (low * low + low * high + high * high) / 3;
        }
        if (share > 0) {
            const double mean = sum / share;
            const double sd = std::sqrt(std::max(squares / share - mean * mean, 0.0));
            levels.push_back({std::max(first + mean - sd, rows.front()), share / 2});
            levels.push_back({std::min(first + mean + sd, rows.back()), share / 2});
        }
    }
    levels.push_back({rows.back(), 1 - chances.y().back()});
    return levels;
}

Distribution failure_height(const Curve& chances) {
    if (chances.y().back() == 0) {
        return Distribution(0.0);
    }
    QuantileTable table{1, chances.y(), chances.x()};
    std::ranges::for_each(table.values, [&](double& level) { level -= chances.x().back(); });
    return mixture_of_tables({table});
}

}  // namespace freeboard::inline sites
