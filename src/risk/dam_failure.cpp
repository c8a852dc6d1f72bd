#include "risk/dam_failure.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "stats/running_moments.hpp"

namespace freeboard {
namespace {

/// Failure levels are pooled to this many metres.
constexpr double level_resolution = 0.005;

/// The yearly chance of failing at each peak level.
struct Pool {
    double chance = 0;
    double level_sum = 0;

    double level() const { return level_sum / chance; }
};
using Pools = std::map<double, Pool>;

/// Sets `extends_table` if a part worth mentioning lies past the ends of the loss's table.
double yearly_loss(const std::optional<Loss>& loss, const Pools& pools, bool& extends_table) {
    if (!loss) {
        return missing;
    }
    double sum = 0;
    double extrapolated = 0;
    for (const auto& [key, pool] : pools) {
        const double part = pool.chance * loss->increment(pool.level());
        sum += part;
        extrapolated += loss->with_failure.extrapolates(pool.level()) ? part : 0;
    }
    extends_table = extends_table || extrapolated > 0.001 * sum;
    return sum;
}

std::vector<FnPair> fn_pairs(const Loss& loss, const Pools& pools, double failure_probability) {
    // Rounding down to two figures keeps the table short, and each F exact for its N.
    std::map<double, double, std::greater<>> chances;
    for (const auto& [key, pool] : pools) {
        if (const double lives = loss.increment(pool.level()); lives >= 0.01) {
            const double unit = std::pow(10, std::floor(std::log10(lives)) - 1);
            chances[tidy_decimal(unit * std::floor(lives / unit + 1e-9))] += pool.chance;
        }
    }
    std::vector<FnPair> pairs;
    double sum = 0;
    for (const auto& [lives, chance] : chances) {
        sum += chance;
        if (sum > 1e-4 * failure_probability) {
            pairs.push_back({lives, sum});
        }
    }
    std::ranges::reverse(pairs);
    return pairs;
}

double chance_of_failing(const FailureInputs& inputs, const StageResponse::Year& year) {
    if (!inputs.fragility) {
        return year.overtopping;
    }
    return year.level >= inputs.fragility->x().front() ? (*inputs.fragility)(year.level) : 0;
}

}  // namespace

double Loss::increment(double level) const {
    return std::max(0.0,
                    with_failure(level) - (without_failure ? std::max(0.0, (*without_failure)(level)) : 0));
}

FailureRisk assess_failure(const FailureInputs& inputs, const StageResponse& response,
                           const Estimate& overtopping, double crest_level) {
    if (inputs.is_empty()) {
        return {overtopping};
    }
    Pools pools;
    std::array<double, StageResponse::group_count> by_group{};
    std::vector<double> by_slice(response.slice_count());
    response.for_each_year([&](const StageResponse::Year& year) {
        const double failing = chance_of_failing(inputs, year);
        by_slice[year.slice] += year.weight * failing;
        if (const double chance = year.chance * failing; chance > 0) {
            Pool& pool = pools[std::round(year.level / level_resolution)];
            pool = {pool.chance + chance, pool.level_sum + chance * year.level};
            if (year.group) {
                by_group[*year.group] += chance * StageResponse::group_count;
            } else {
                std::ranges::for_each(by_group, [=](double& each) { each += chance; });
            }
        }
    });
    RunningMoments groups;
    std::ranges::for_each(by_group, [&](double each) { groups.add(each); });
    Estimate failure = overtopping;
    if (inputs.fragility) {
        failure = {std::min(groups.mean(), 1.0), response.is_exact() ? 0 : groups.standard_error()};
    }
    // Overtopping's probability is known better than this sample knows it, so the sample gives only its
    // levels.
    for (auto& [key, pool] : pools) {
        const double factor = failure.probability / groups.mean();
        pool = {factor * pool.chance, factor * pool.level_sum};
    }
    std::erase_if(pools, [](const auto& entry) { return !(entry.second.chance > 1e-290); });
    if (pools.empty() && failure.probability > 0) {
        pools[0] = {failure.probability, failure.probability * crest_level};
    }
    FailureRisk risk{failure};
    risk.life_loss = yearly_loss(inputs.life_loss, pools, risk.extends_losses);
    risk.damage = yearly_loss(inputs.damage, pools, risk.extends_losses);
    if (inputs.life_loss) {
        const double lowest_failure = inputs.fragility ? inputs.fragility->x().front() : crest_level;
        risk.lives_per_failure = risk.life_loss > 0 ? risk.life_loss / failure.probability
                                                    : inputs.life_loss->increment(lowest_failure);
        risk.fn_pairs = fn_pairs(*inputs.life_loss, pools, failure.probability);
    }
    if (inputs.fragility) {
        risk.weights = response.weights_of(by_slice);
    }
    return risk;
}

}  // namespace freeboard
