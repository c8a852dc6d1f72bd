#include "floods/yearly/flood_ladder.hpp"

#include <algorithm>
#include <cmath>

#include "math/stats/bulk_math.hpp"
#include "math/stats/composite_laws.hpp"
#include "math/stats/falling_chances.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline floods {
namespace {

/// Above this score, each rung is at least this much above the last.
constexpr double stretched_above = 3;
constexpr double least_growth = 1.02;
/// Past the fitted curve's ceiling the rungs stride on, to reach the floods that other plausible curves give.
constexpr double growth_past_ceiling = 1.07;
/// A screened dam has a small ensemble, and often needs only two rungs. A fitted curve has a large one, and
/// needs so many rungs that members which cannot be evaluated together are best taken through all at once.
constexpr std::size_t largest_small_ensemble = 64;
/// Unless the top rung's mean chance is negligible, the rungs above this score are spread out to reach so
/// many times the 100-year flood.
constexpr double negligible_top_chance = 1e-12;
constexpr double spread_above = 6;
constexpr double least_reach = 1000;
/// The share by which interpolating between rungs may misstate a mean chance.
constexpr double mean_tolerance = 0.003;
constexpr std::size_t correction = FloodLadder::size - 1;

}  // namespace

FloodLadder::FloodLadder(const FrequencyCurve& curve)
    : fitted_(curve.distribution().value()), ensemble_(curve.ensemble()), chances_{1} {
    std::vector<double> scores;
    for (std::size_t rung = 1; rung < correction; ++rung) {
        scores.push_back(lowest_score + spacing * static_cast<double>(rung - 1));
        double floor = -infinity;
        if (!flows_.empty()) {
            const double growth = scores.back() <= stretched_above
                                      ? 1
                                      : (chances_.back() > 0 ? least_growth : growth_past_ceiling);
            floor = std::max(flows_.back() * growth, flows_.back() + 1e-9 * (1 + std::abs(flows_.back())));
        }
        flows_.push_back(std::max(std::min(fitted_.from_normal(scores.back()), 1e100), floor));
        chances_.push_back(fitted_.exceedance(flows_.back()));
    }
    if (const double shortfall = least_reach * fitted_.upper_quantile(0.01) / flows_.back();
        shortfall > 1 && ensemble_->expected_chance_above(flows_.back()) > negligible_top_chance) {
        for (std::size_t i = place_of(spread_above).first; i < flows_.size(); ++i) {
            flows_[i] *= std::pow(shortfall, (scores[i] - spread_above) / (highest_score - spread_above));
            chances_[i + 1] = fitted_.exceedance(flows_[i]);
        }
    }
    scale_ = curve_of_normal(Curve(scores, flows_), false);

    member_chances_.resize(correction);
    member_chances_[0].assign(ensemble_->size(), 1);
}

const std::vector<double>& FloodLadder::chances_at(std::size_t rung) const {
    std::vector<double>& chances = member_chances_[rung];
    if (chances.size() == ensemble_->size()) {
        return chances;
    }
    if (ensemble_->size() > largest_small_ensemble && !ensemble_->works_in_bulk()) {
        find_all_member_chances();
    } else {
        chances = ensemble_->chances_above(flows_[rung - 1]);
    }
    return chances;
}

void FloodLadder::find_all_member_chances() const {
    std::vector<double> own(flows_.size());
    for (std::size_t r = 0; r < ensemble_->size(); ++r) {
        const Distribution& member = ensemble_->curve(r);
        fill_falling_chances([&](std::size_t i) { return member.exceedance(flows_[i]); }, own);
        for (std::size_t rung = 1; rung < correction; ++rung) {
            member_chances_[rung].push_back(own[rung - 1]);
        }
    }
}

double FloodLadder::expected_at(std::size_t rung) const {
    if (std::isnan(expected_chances_[rung])) {
        expected_chances_[rung] = ensemble_->figure_of_spread(chances_at(rung), &Spread::mean);
    }
    return expected_chances_[rung];
}

double FloodLadder::chance_above(double score) const {
    if (score < lowest_score) {
        return 1;
    }
    return score > highest_score ? 0 : fitted_.exceedance(scale_.from_normal(score));
}

void FloodLadder::add_floods_above(const FloodsAbove& floods, double weight, Weights& weights) const {
    const auto [score, chance] = floods;
    if (score < lowest_score || score > highest_score) {
        weights[0] += score < lowest_score ? weight : 0;
        return;
    }
    const auto [rung, along] = place_of(score);
    double share = along;
    if (chances_[rung] > chances_[rung + 1]) {
        share = (chances_[rung] - chance) / (chances_[rung] - chances_[rung + 1]);
    }
    const double fall = ensemble_->empty() ? missing : expected_at(rung + 1) / expected_at(rung);
    if (fall > 0 && fall < 1 - 1e-9) {
        // The fitted curve's share suits the bounds, which lie to each side of it. But the mean chance often
        // falls off far slower, so the share is held near the one that gives that exactly.
        const double of_mean = (1 - std::pow(fall, along)) / (1 - fall);
        const double slack = mean_tolerance * fall / (1 - fall);
        share = std::clamp(share, of_mean - slack, of_mean + slack);
        weights[correction] += weight * (chance - std::lerp(chances_[rung], chances_[rung + 1], share));
    }
    weights[rung] += weight * (1 - share);
    weights[rung + 1] += weight * share;
}

std::size_t FloodLadder::rung_below(double flood) const {
    return static_cast<std::size_t>(std::ranges::lower_bound(flows_, flood) - flows_.begin());
}

double FloodLadder::fitted(const Weights& weights) const {
    double sum = weights[correction];
    for (std::size_t rung = 0; rung < correction; ++rung) {
        sum += weights[rung] * chances_[rung];
    }
    // Past a ceiling the correction cancels the rest, but for rounding.
    return std::abs(sum) > 1e-11 * std::abs(weights[correction]) ? sum : 0;
}

double FloodLadder::under(const Distribution& curve, const Weights& weights) const {
    double sum = weights[0];
    for (std::size_t rung = 1; rung < correction; ++rung) {
        const double score = lowest_score + spacing * static_cast<double>(rung - 1);
        sum += weights[rung] == 0 ? 0 : weights[rung] * curve.exceedance(scale_.from_normal(score));
    }
    return sum;
}

Spread FloodLadder::spread(const Weights& weights) const {
    return ensemble_->spread(chances_by_member(weights));
}

double FloodLadder::figure_of_spread(const Weights& weights, SpreadFigure figure) const {
    return ensemble_->figure_of_spread(chances_by_member(weights), figure);
}

std::vector<double> FloodLadder::chances_by_member(const Weights& weights) const {
    auto chances = by_member(weights);
    std::ranges::transform(chances, chances.begin(),
                           [](double chance) { return std::min(std::max(chance, 0.0), 1.0); });
    return chances;
}

std::vector<double> FloodLadder::by_member(const Weights& weights) const {
    std::vector<WeightedRow> rows;
    for (std::size_t rung = 0; rung < correction; ++rung) {
        if (weights[rung] != 0) {
            rows.push_back({weights[rung], chances_at(rung)});
        }
    }
    std::vector<double> sums(ensemble_->size());
    fill_weighted_sums(rows, sums);
    return sums;
}

double FloodLadder::member_chance_above(std::size_t member, double score) const {
    const auto [rung, share] = place_of(score);
    const double below = chances_at(rung)[member];
    const double above = chances_at(rung + 1)[member];
    return above > 0 ? below * std::pow(above / below, share) : below * (1 - share);
}

}  // namespace freeboard::inline floods
