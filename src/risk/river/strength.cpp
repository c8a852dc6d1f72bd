#include "risk/river/strength.hpp"

#include <algorithm>
#include <cmath>

namespace freeboard::inline risk {

namespace {

constexpr std::size_t sampled_strengths = 256;

double chance_at(const std::optional<Curve>& curve, double level) {
    return !curve || level < curve->x().front() ? 0 : (*curve)(level);
}

void sort_distinct(std::vector<double>& levels) {
    std::ranges::sort(levels);
    levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
}

std::optional<Curve> combined(const RiskModel& model, bool feels_waves, double lowest, RandomStream stream) {
    std::vector<const Response*> responses;
    std::vector<double> levels{lowest - 1, lowest};
    for (const FailureMode& mode : model.modes) {
        if (!mode.hazard && mode.feels_waves == feels_waves) {
            responses.push_back(&mode.response);
            for (const double level : mode.response.fine_loads()) {
                levels.insert(levels.end(), {level, just_below(level)});
            }
        }
    }
    if (responses.empty()) {
        return std::nullopt;
    }
    sort_distinct(levels);
    std::vector<std::vector<double>> by_mode;
    for (const Response* response : responses) {
        by_mode.push_back(response->at(levels));
    }
    Combiner combiner(model.combination, responses.size(), sampled_strengths, stream);
    std::vector<double> chances;
    for (std::size_t row = 0; row < levels.size(); ++row) {
        std::vector<double> own;
        for (const std::vector<double>& mode : by_mode) {
            own.push_back(mode[row]);
        }
        double any = 0;
        for (const Failure& failure : combiner.next(own)) {
            any += failure.chance;
        }
        chances.push_back(std::clamp(any, row > 0 ? chances.back() : 0, 1.0));
    }
    return Curve(levels, chances, Beyond::flat);
}

}  // namespace

double Strength::chance_of_failing(double level, double wind_rise) const {
    const double still = chance_at(in_still_water, level);
    return still + (1 - still) * chance_at(in_waves, level + wind_rise);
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

Strength strength_of(const RiskModel& model, double lowest, RandomStream stream) {
    return {combined(model, false, lowest, stream), combined(model, true, lowest, stream), true};
}

FailureInputs losses_of(const RiskModel& model, const Strength& strength) {
    std::vector<double> levels{0, 1};
    for (const auto& curve : {strength.in_still_water, strength.in_waves}) {
        if (curve) {
            levels.insert(levels.end(), curve->x().begin(), curve->x().end());
        }
    }
    for (const FailureMode& mode : model.modes) {
        for (const LossTables& tables : mode.losses) {
            for (const UncertainTable& table : tables.periods) {
                levels.insert(levels.end(), table.loads().begin(), table.loads().end());
            }
        }
    }
    sort_distinct(levels);
    const auto by_day_or_night = [&](const LossTables& tables, double level) {
        return std::lerp(tables.at(level, 1), tables.at(level, 0), model.day_weight);
    };
    const auto loss = [&](std::size_t measure) -> std::optional<Loss> {
        if (!model.has_measure(measure)) {
            return std::nullopt;
        }
        std::vector<double> sums(levels.size());
        std::vector<double> weights(levels.size(), 1e-300);
        for (const FailureMode& mode : model.modes) {
            const auto chances = mode.hazard ? std::vector<double>{} : mode.response.at(levels);
            for (std::size_t row = 0; row < chances.size(); ++row) {
                const double added = by_day_or_night(mode.losses[measure], levels[row]) -
                                     by_day_or_night(model.without_failure[measure], levels[row]);
                sums[row] += (chances[row] + 1e-30) * std::max(added, 0.0);
                weights[row] += chances[row] + 1e-30;
            }
        }
        std::ranges::transform(sums, weights, sums.begin(), std::divides{});
        return Loss{Curve(levels, sums, Beyond::flat), std::nullopt};
    };
    return {{}, loss(life_measure), loss(damage_measure)};
}

}  // namespace freeboard::inline risk
