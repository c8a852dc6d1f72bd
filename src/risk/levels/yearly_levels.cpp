#include "risk/levels/yearly_levels.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>
#include <vector>

#include "math/stats/normal.hpp"
#include "risk/levels/levee_levels.hpp"
#include "risk/levels/reservoir_levels.hpp"
#include "risk/levels/stated_levels.hpp"

namespace freeboard::inline risk {

namespace {

/// The mean and the bounds of the chance that a function of the plausible curves gives.
template <class Chance>
Spread spread_over(const std::vector<LoadCurve::Member>& members, const Chance& chance_of) {
    double total = 0;
    for (const LoadCurve::Member& member : members) {
        total += member.weight;
    }
    std::vector<double> chances;
    std::vector<double> weights;
    for (const LoadCurve::Member& member : members) {
        chances.push_back(chance_of(member.exceedances));
        weights.push_back(member.weight / total);
    }
    const WeightedValues values(chances, weights);
    return {std::inner_product(chances.begin(), chances.end(), weights.begin(), 0.0), values.percentile(0.05),
            values.percentile(0.95)};
}

std::vector<double> still_levels_of(const LoadCurve& load, std::vector<double> reaches) {
    if (const WaveLift* waves = load.waves()) {
        waves->reach_of_level.inverse().take_values(reaches);
    }
    return reaches;
}

}  // namespace

std::unique_ptr<YearlyLevels> levels_of(const SiteModel& model) {
    if (model.pool) {
        return stated_levels(model);
    }
    if (!model.flood || (!model.is_routed() && !model.levee)) {
        return nullptr;
    }
    return model.is_routed() ? std::make_unique<ReservoirLevels>(model) : levee_levels(model);
}

bool lifts_by_crest(const SiteModel& model) {
    const bool moves_with_top = model.levee.has_value();
    return model.crest && !model.pool &&
           std::ranges::all_of(model.failure.modes, [=](const FailureMode& mode) {
               return mode.hazard || !mode.feels_waves || mode.is_crest ||
                      (moves_with_top && mode.follows_crest);
           });
}

std::optional<double> median_crest(const SiteModel& model) {
    return lifts_by_crest(model) ? std::optional(model.crest.value().from_normal(0)) : std::nullopt;
}

bool is_imprecise(const Estimate& chance, double target_cv) {
    // Past this, more samples would not lessen the error.
    constexpr double least_cv = 0.006;
    return chance.standard_error > std::max(target_cv, least_cv) * chance.probability;
}

YearlyChance overtopping_under(const SiteModel& model, const LoadCurve& fitted, const LoadCurve* expected) {
    if (!model.crest) {
        return {{missing, missing}};
    }
    constexpr double step = 0.25;
    const int steps = model.crest->is_fixed() || lifts_by_crest(model) ? 0 : 32;
    std::vector<double> crests;
    std::vector<double> weights;
    for (int i = -steps; i <= steps; ++i) {
        crests.push_back(model.crest->from_normal(i * step));
        weights.push_back(steps == 0 ? 1 : step * std::exp(normal_log_density(i * step)));
    }
    const auto mean = [&](const std::vector<double>& chances) {
        return std::inner_product(chances.begin(), chances.end(), weights.begin(), 0.0);
    };
    const auto under = [&](const LoadCurve& load) {
        const std::vector<double> levels = still_levels_of(load, crests);
        return Estimate{mean(load.exceedances(levels)),
                        load.sampling_error(levels, {std::vector<double>(levels.size()), weights})};
    };
    YearlyChance chance{under(fitted)};
    if (expected != nullptr) {
        const Estimate averaged = under(*expected);
        chance.spread = spread_over(fitted.members(still_levels_of(fitted, crests), true), mean);
        chance.spread.mean = averaged.probability;
        chance.expected_se = averaged.standard_error;
    }
    return chance;
}

std::vector<Stage> stages_under(const LoadCurve& load) {
    LevelChances chances{load.fine_loads()};
    chances.fitted = load.exceedances(chances.levels);
    chances.errors.resize(chances.levels.size());
    const std::vector<LoadCurve::Member> members = load.members(chances.levels, false);
    for (std::size_t row = 0; row < chances.levels.size() && !members.empty(); ++row) {
        chances.add_spread(spread_over(members, [=](const std::vector<double>& own) { return own[row]; }));
    }
    return stage_curve(chances);
}

}  // namespace freeboard::inline risk
