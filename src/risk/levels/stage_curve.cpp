#include "risk/levels/stage_curve.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace freeboard::inline risk {

namespace {

/// An error is small below this many metres, plus this share of the level's height above the median year's.
constexpr double small_error = 0.02;
constexpr double small_error_share = 0.005;
/// Nor is a larger sample routed if even an endless one would cut the error by less than this share.
constexpr double least_gain = 0.2;
/// The share by which the ladder's interpolation may misstate a chance.
constexpr double ladder_cv = 0.01;

/// The level at which falling chances pass `aep`, given the first that is not above it. It is missing if
/// there is none.
template <class ChanceAt>
double level_before(std::size_t first, const std::vector<double>& levels, const ChanceAt& chance_at,
                    double aep) {
    if (first == 0 || first == levels.size()) {
        return first < levels.size() ? levels[0] : missing;
    }
    const double before = chance_at(first - 1);
    const double after = chance_at(first);
    const double share = after > 0 ? std::log(before / aep) / std::log(before / after) : 1 - aep / before;
    return std::lerp(levels[first - 1], levels[first], share);
}

/// The place of the first of some falling chances that is not above `aep`.
std::size_t first_within(const std::vector<double>& chances, double aep) {
    return static_cast<std::size_t>(
        std::ranges::find_if(chances, [=](double chance) { return chance <= aep; }) - chances.begin());
}

double level_at(const std::vector<double>& levels, const std::vector<double>& chances, double aep) {
    if (chances.empty()) {
        return missing;
    }
    return level_before(
        first_within(chances, aep), levels, [&](std::size_t i) { return chances[i]; }, aep);
}

/// Finds one figure of the spread of each stage. Weighing a level under every flood curve is costly, so this
/// weighs only the levels that its search tries.
class SpreadSearch {
public:
    SpreadSearch(const std::vector<FloodLadder::Weights>& events, const FloodLadder& ladder,
                 SpreadFigure figure)
        : events_(events), ladder_(ladder), figure_(figure), chances_(events.size(), missing) {}

    double chance_at(std::size_t level) {
        if (std::isnan(chances_[level])) {
            chances_[level] = ladder_.figure_of_spread(events_[level], figure_);
        }
        return chances_[level];
    }

    /// The first level whose chance is not above `aep`. The search strides out from `guess`, and then
    /// bisects.
    std::size_t first_within(double aep, std::size_t guess) {
        std::size_t low = 0;
        std::size_t high = chances_.size();
        for (std::size_t stride = 1; low < high; stride *= 2) {
            if (guess < low || guess >= high) {
                guess = std::midpoint(low, high - 1);
            }
            if (chance_at(guess) > aep) {
                low = guess + 1;
                guess += std::min(stride, chances_.size());
            } else {
                high = guess;
                guess -= std::min(stride, guess);
            }
            stride = std::min(stride, chances_.size());
        }
        return low;
    }

private:
    const std::vector<FloodLadder::Weights>& events_;
    const FloodLadder& ladder_;
    SpreadFigure figure_;
    /// By level; missing until it is weighed.
    std::vector<double> chances_;
};

void add_spreads(const LevelChances& fitted, const std::vector<FloodLadder::Weights>& events,
                 const FloodLadder& ladder, std::vector<Stage>& curve) {
    for (const SpreadFigure figure : {&Spread::mean, &Spread::lower, &Spread::upper}) {
        SpreadSearch search(events, ladder, figure);
        // A figure's ratio to the fitted chance changes little from one stage to the next.
        double ratio = 1;
        for (Stage& stage : curve) {
            const std::size_t first =
                search.first_within(stage.aep, first_within(fitted.fitted, stage.aep / ratio));
            stage.spread.*figure = level_before(
                first, fitted.levels, [&](std::size_t level) { return search.chance_at(level); }, stage.aep);
            if (first > 0 && fitted.fitted[first - 1] > 0) {
                ratio = search.chance_at(first - 1) / fitted.fitted[first - 1];
            }
        }
    }
}

/// The chances of passing some levels, a standard error to each side.
class ErrorBand {
public:
    ErrorBand(const std::vector<double>& levels, const std::vector<double>& chances,
              const std::vector<double>& sampling_errors)
        : levels_(levels) {
        for (std::size_t i = 0; i < levels.size(); ++i) {
            const double error = std::hypot(sampling_errors[i], ladder_cv * chances[i]);
            less_.push_back(std::max(chances[i] - error, 0.0));
            more_.push_back(chances[i] + error);
        }
    }

    double error_of(double level, double aep) const {
        return std::hypot(
            std::fmax(level - level_at(levels_, less_, aep), level_at(levels_, more_, aep) - level),
            response_tolerance);
    }

private:
    const std::vector<double>& levels_;
    std::vector<double> less_;
    std::vector<double> more_;
};

/// Whether the errors are small enough that a larger sample is not worth routing.
bool is_precise(const std::vector<Stage>& curve) {
    return std::ranges::none_of(curve, [&](const Stage& stage) {
        return stage.standard_error > small_error + small_error_share * (stage.level - curve.front().level) &&
               (1 - least_gain) * stage.standard_error > stage.least_error;
    });
}

}  // namespace

void LevelChances::add_spread(const Spread& spread) {
    if (!std::isnan(spread.mean)) {
        expected.push_back(spread.mean);
        lower.push_back(spread.lower);
        upper.push_back(spread.upper);
    }
}

std::optional<std::vector<Stage>> stage_curve(const StageResponse& response, const FloodLadder& ladder,
                                              bool must_be_precise) {
    LevelChances chances{response.level_grid()};
    const auto [events, errors] = response.exceedances(chances.levels);
    for (const auto& event : events) {
        chances.fitted.push_back(ladder.fitted(event));
    }
    chances.errors = errors;
    std::vector<Stage> curve = stage_curve(chances);
    if (must_be_precise && !is_precise(curve)) {
        return std::nullopt;
    }
    if (!ladder.ensemble().empty()) {
        add_spreads(chances, events, ladder, curve);
    }
    return curve;
}

std::vector<Stage> stage_curve(const LevelChances& chances) {
    const auto& [levels, fitted, errors, expected, lower, upper] = chances;
    const ErrorBand whole(levels, fitted, errors);
    const ErrorBand unsampled(levels, fitted, std::vector<double>(levels.size()));
    std::vector<Stage> curve;
    for (const double aep : {0.5,  0.2,  0.1,  0.05, 0.02, 0.01, 5e-3, 2e-3, 1e-3, 5e-4,
                             2e-4, 1e-4, 5e-5, 2e-5, 1e-5, 5e-6, 2e-6, 1e-6, 1e-7, 1e-8}) {
        const double level = level_at(levels, fitted, aep);
        curve.push_back(
            {aep,
             level,
             whole.error_of(level, aep),
             {level_at(levels, expected, aep), level_at(levels, lower, aep), level_at(levels, upper, aep)},
             unsampled.error_of(level, aep)});
    }
    return curve;
}

}  // namespace freeboard::inline risk
