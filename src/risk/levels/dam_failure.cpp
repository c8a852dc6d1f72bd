#include "risk/levels/dam_failure.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace freeboard::inline risk {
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

/// The mean of a fragility curve between two levels. It is exact, so a steep curve is never stepped over.
double mean_between(const Curve& fragility, double low, double high) {
    const auto& levels = fragility.x();
    if (high < levels.front() || high - low < 1e-9) {
        return high < levels.front() ? 0 : fragility(high);
    }
    double area = 0;
    for (double from = std::max(low, levels.front()); from < high;) {
        const auto next = std::ranges::upper_bound(levels, from);
        const double to = next == levels.end() ? high : std::min(*next, high);
        area += (to - from) * fragility((from + to) / 2);
        from = to;
    }
    return area / (high - low);
}

double share_failing(const FailureInputs& inputs, const StageResponse::Years& years) {
    if (inputs.fragility) {
        return mean_between(*inputs.fragility, years.least_reach, years.most_reach);
    }
    if (years.most_reach <= years.crest_level) {
        return 0;
    }
    return std::min(1.0, (years.most_reach - years.crest_level) / (years.most_reach - years.least_reach));
}

/// The probability is known better than the response's sample knows it, so the sample gives only its levels.
Pools failure_levels(const FailureInputs& inputs, const StageResponse& response, double probability) {
    Pools pools;
    double total = 0;
    response.for_each_slice([&](const StageResponse::Years& years) {
        if (const double chance = years.chance * share_failing(inputs, years); chance > 0) {
            Pool& pool = pools[std::round(years.level / level_resolution)];
            pool = {pool.chance + chance, pool.level_sum + chance * years.level};
            total += chance;
        }
    });
    for (auto& [key, pool] : pools) {
        pool = {pool.chance / total * probability, pool.level_sum / total * probability};
    }
    std::erase_if(pools, [](const auto& entry) { return !(entry.second.chance > 1e-290); });
    return pools;
}

}  // namespace

bool Loss::is_constant() const {
    const auto is_flat = [](const Curve& curve) {
        return !curve.extrapolates(infinity) && std::ranges::min(curve.y()) == std::ranges::max(curve.y());
    };
    return is_flat(with_failure) && (!without_failure || is_flat(*without_failure));
}

double Loss::increment(double level) const {
    return std::max(0.0,
                    with_failure(level) - (without_failure ? std::max(0.0, (*without_failure)(level)) : 0));
}

FailureRisk assess_failure(const FailureInputs& inputs, const AnnualProbability& failure,
                           const StageResponse* response, double crest_level) {
    const double probability = failure.estimate.probability;
    Pools pools = inputs.depends_on_level() ? failure_levels(inputs, *response, probability) : Pools{};
    if (pools.empty() && probability > 0) {
        pools[0] = {probability, probability * crest_level};
    }
    FailureRisk risk{.failure = failure.estimate, .weights = failure.weights};
    risk.life_loss = yearly_loss(inputs.life_loss, pools, risk.extends_losses);
    risk.damage = yearly_loss(inputs.damage, pools, risk.extends_losses);
    if (inputs.life_loss) {
        const double lowest_failure = inputs.fragility ? inputs.fragility->x().front() : crest_level;
        risk.lives_per_failure =
            risk.life_loss > 0 ? risk.life_loss / probability : inputs.life_loss->increment(lowest_failure);
        risk.fn_pairs = fn_pairs(*inputs.life_loss, pools, probability);
    }
    return risk;
}

}  // namespace freeboard::inline risk
