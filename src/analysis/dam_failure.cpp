#include "analysis/dam_failure.hpp"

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

double yearly_loss(const std::optional<Loss>& loss, const Pools& pools, Results& results) {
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
    if (extrapolated > 0.001 * sum) {
        results.warn("some of the yearly loss rests on extending the consequences table");
    }
    return sum;
}

void add_fn_pairs(const Loss& loss, const Pools& pools, double failure_probability, Results& results) {
    static const TableSpec table{
        "fn_pairs",
        {{"life_loss", Quantity::number, "N: lives lost to a failure, beyond the flood's own toll"},
         {"probability", Quantity::number, "F: yearly probability of losing N or more"}}};
    // Rounding down to two figures keeps the table short, and each F exact for its N.
    std::map<double, double, std::greater<>> chances;
    for (const auto& [key, pool] : pools) {
        if (const double lives = loss.increment(pool.level()); lives >= 0.01) {
            const double unit = std::pow(10, std::floor(std::log10(lives)) - 1);
            chances[tidy_decimal(unit * std::floor(lives / unit + 1e-9))] += pool.chance;
        }
    }
    std::vector<std::pair<double, double>> pairs;
    double sum = 0;
    for (const auto& [lives, chance] : chances) {
        sum += chance;
        if (sum > 1e-4 * failure_probability) {
            pairs.emplace_back(lives, sum);
        }
    }
    std::for_each(pairs.rbegin(), pairs.rend(), [&](const auto& pair) {
        results.add_row(table, {pair.first, pair.second});
    });
}

}  // namespace

double Loss::increment(double level) const {
    return std::max(0.0,
                    with_failure(level) - (without_failure ? std::max(0.0, (*without_failure)(level)) : 0));
}

FailureRisk assess_failure(const FailureInputs& inputs, const StageResponse& response,
                           const Estimate& overtopping, double crest_level, Results& results) {
    if (inputs.is_empty()) {
        return {overtopping};
    }
    Pools pools;
    std::array<double, StageResponse::group_count> by_group{};
    std::vector<double> by_slice(response.slice_count());
    response.for_each_year([&](const StageResponse::Year& year) {
        const bool in_range = inputs.fragility && year.level >= inputs.fragility->x().front();
        const double failing =
            inputs.fragility ? (in_range ? (*inputs.fragility)(year.level) : 0) : year.overtopping;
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
    const Estimate failure = inputs.fragility ? Estimate{std::min(groups.mean(), 1.0),
                                                         response.is_exact() ? 0 : groups.standard_error()}
                                              : overtopping;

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
    if (inputs.life_loss) {
        add_fn_pairs(*inputs.life_loss, pools, failure.probability, results);
    }
    FailureRisk risk{failure, yearly_loss(inputs.life_loss, pools, results),
                     yearly_loss(inputs.damage, pools, results)};
    if (inputs.life_loss) {
        risk.lives_per_failure =
            risk.life_loss > 0
                ? risk.life_loss / failure.probability
                : inputs.life_loss->increment(inputs.fragility ? inputs.fragility->x().front() : crest_level);
    }
    if (inputs.fragility) {
        risk.weights = response.weights_of(by_slice);
    }
    return risk;
}

}  // namespace freeboard
