#include "cascade/summed_years.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "cascade/targets.hpp"
#include "stats/normal.hpp"

namespace freeboard {

namespace {

constexpr int most_rounds = 12;
/// The shares of a probability and of a loss that one gap between storms may leave in doubt.
constexpr double event_tolerance = 1e-3;
constexpr double loss_tolerance = 0.01;
/// In normal scores. An edge is looked for this far on each side of where it seems to be.
constexpr double bracket = 5e-5;
constexpr double fine_step = 1.0 / 32;
constexpr double narrowest_hump = 1.0 / 512;

/// Two blocks of them, closest among the storms that decide a dam's safety.
std::vector<double> first_scores() {
    std::vector<double> scores{-4};
    while (scores.size() < 2 * floods_in_block) {
        const double last = scores.back();
        const double step = last < 0.5 ? 4 * fine_step : fine_step;
        scores.push_back(last + (last < 6 ? step : 2 * fine_step));
    }
    return scores;
}

double chance_between(double low, double high) {
    return normal_cdf(-low) - normal_cdf(-high);
}

/// The storms that have been routed, by rising score.
struct Storms {
    std::vector<double> scores = {};
    std::vector<std::size_t> order = {};

    double score(std::size_t rank) const { return scores[order[rank]]; }

    /// Each storm stands for those that are nearer to it than to any other.
    void weigh(RiverYears& years) {
        order.resize(scores.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::sort(order, {}, [&](std::size_t year) { return scores[year]; });
        years.groups.assign(scores.size(), 0);
        years.weights.resize(scores.size());
        for (std::size_t rank = 0; rank < order.size(); ++rank) {
            years.weights[order[rank]] = chance_between(
                rank == 0 ? -infinity : std::midpoint(score(rank - 1), score(rank)),
                rank + 1 == order.size() ? infinity : std::midpoint(score(rank), score(rank + 1)));
        }
    }
};

/// Adds the scores at which a target needs more storms.
void look_closer(const Target& target, double scale, const Storms& storms, std::set<double>& wanted) {
    const auto margin = [&](std::size_t rank) { return target.margin(storms.order[rank]); };
    for (std::size_t rank = 1; rank < storms.order.size(); ++rank) {
        const double low = storms.score(rank - 1);
        const double high = storms.score(rank);
        const double change =
            std::abs(target.value(storms.order[rank]) - target.value(storms.order[rank - 1]));
        const bool is_in_doubt = change > 0 && change * chance_between(low, high) >
                                                   (target.margin ? event_tolerance : loss_tolerance) * scale;
        if (is_in_doubt && target.margin) {
            const double edge = std::lerp(low, high, margin(rank - 1) / (margin(rank - 1) - margin(rank)));
            wanted.insert({std::max(edge - bracket, low), std::min(edge + bracket, high)});
        }
        // A straight line misses a jump, so a gap that is still in doubt is also cut evenly.
        if (is_in_doubt && (!target.margin || high - low < fine_step)) {
            wanted.insert({std::lerp(low, high, 1.0 / 3), std::lerp(low, high, 2.0 / 3)});
        }
        if (!target.margin || rank + 1 == storms.order.size()) {
            continue;
        }
        // A hump that nearly reaches the crest may pass it between two storms.
        const auto [nearer, farther] = std::minmax({margin(rank - 1), margin(rank + 1)});
        if (margin(rank) > 0 && margin(rank) < nearer && 2 * margin(rank) < farther) {
            for (const double side : {low, storms.score(rank + 1)}) {
                if (std::abs(side - high) > narrowest_hump) {
                    wanted.insert(std::midpoint(side, high));
                }
            }
        }
    }
}

}  // namespace

RiverYears summed_years(const NetworkModel& model) {
    YearRouter router(model);
    RiverYears years = router.no_years();
    const std::vector<Target> targets = targets_of(model, years);
    Storms storms;
    std::vector<double> next = first_scores();
    for (int round = 0; round < most_rounds && !next.empty(); ++round) {
        router.add(model.median_years(next), years);
        storms.scores.insert(storms.scores.end(), next.begin(), next.end());
        storms.weigh(years);
        const std::vector<double> scales = scales_of(targets, years);
        std::set<double> wanted;
        for (std::size_t i = 0; i < targets.size(); ++i) {
            look_closer(targets[i], scales[i], storms, wanted);
        }
        for (const double score : storms.scores) {
            wanted.erase(score);
        }
        next.assign(wanted.begin(), wanted.end());
    }
    return years;
}

}  // namespace freeboard
