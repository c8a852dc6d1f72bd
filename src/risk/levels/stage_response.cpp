#include "risk/levels/stage_response.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <optional>

#include "risk/levels/stage_sampler.hpp"

namespace freeboard::inline risk {

namespace {

/// In dam heights above the crest. No level so high means anything, and routing to it would be slow.
constexpr double ceiling_heights = 20;

/// If so, even a flood that ended far below the crest might have reached it.
bool misses_much(const Schedule& schedule) {
    return schedule.steps().back().volume_to_come > 0.1 * schedule.stepped_volume();
}

bool is_cut_short(const FloodResponse& response, bool ends_early) {
    return std::ranges::any_of(response.points, [&](const ResponsePoint& point) {
        const double freeboard = point.crest_level - point.level - point.wind_rise;
        return point.is_unfinished && freeboard > -1 && (freeboard < 1 || ends_early);
    });
}

constexpr auto level_of = [](const ResponsePoint& point) { return point.level; };

void add_floods_above(double score, double weight, FloodLadder::Weights& event) {
    if (score < FloodLadder::lowest_score) {
        event[0] += weight;
    } else {
        FloodLadder::add_roughly(score, weight, event);
    }
}

/// Adds a sample to the events of passing each level. Returns its residuals, which are found in the same
/// pass.
///
/// For each part of a sample, which is a stratum or else a group, how far its chance of passing each level is
/// from its weight's share of the whole. The weights were scaled to a known sum, so the estimate is a ratio,
/// whose error these residuals give.
std::vector<std::vector<double>> add_sample(const ResponseSample& sample, const ChanceAbove& chance_above,
                                            const std::vector<double>& levels,
                                            std::vector<FloodLadder::Weights>& events) {
    const std::size_t count = sample.responses.size();
    const std::size_t part_count = sample.strata.empty() ? response_group_count : count;
    std::vector parts(part_count, std::vector<double>(levels.size()));
    std::vector<double> part_weights(part_count);
    for (std::size_t k = 0; k < count; ++k) {
        const std::size_t i = sample.strata.empty() ? k : sample.strata[k];
        const std::size_t part = k * part_count / count;
        const double weight = sample.weights[i];
        part_weights[part] += weight;
        for_each_crossing(sample.responses[i], level_of, levels,
                          [&](std::size_t m, double score, double sign) {
                              add_floods_above(score, sign * weight, events[m]);
                              parts[part][m] += sign * weight * chance_above(score);
                          });
    }
    std::vector<double> totals(levels.size());
    for (const std::vector<double>& chances : parts) {
        std::ranges::transform(totals, chances, totals.begin(), std::plus{});
    }
    const double total_weight = std::accumulate(part_weights.begin(), part_weights.end(), 0.0);
    for (std::size_t part = 0; part < part_count; ++part) {
        const double share = part_weights[part] / total_weight;
        std::ranges::transform(parts[part], totals, parts[part].begin(),
                               [=](double chance, double total) { return chance - share * total; });
    }
    return parts;
}

void add_variances(const ResponseSample& sample, const std::vector<std::vector<double>>& parts,
                   std::vector<double>& variances) {
    const std::size_t last = parts.size() - 1;
    const auto add_squares = [&](double factor, const auto& value_at) {
        for (std::size_t m = 0; m < variances.size(); ++m) {
            variances[m] += factor * value_at(m) * value_at(m);
        }
    };
    for (std::size_t k = 0; k <= last; ++k) {
        if (sample.strata.empty()) {
            add_squares(1 + 1 / static_cast<double>(last), [&](std::size_t m) { return parts[k][m]; });
        } else if (k == 0 || k == last) {
            const std::size_t neighbour = k == 0 ? 1 : last - 1;
            add_squares(1.0 / 2, [&](std::size_t m) { return parts[k][m] - parts[neighbour][m]; });
        } else {
            // A second difference takes out the trend over the strata, and has six times the variance of one.
            add_squares(1.0 / 6,
                        [&](std::size_t m) { return parts[k - 1][m] - 2 * parts[k][m] + parts[k + 1][m]; });
        }
    }
}

}  // namespace

void add_exceedances(const FloodResponse& response, double weight, const std::vector<double>& levels,
                     std::vector<FloodLadder::Weights>& events) {
    for_each_crossing(response, level_of, levels, [&](std::size_t m, double score, double sign) {
        add_floods_above(score, sign * weight, events[m]);
    });
}

StageResponse::StageResponse(const DamRouter& router, DamLoad load, const FloodLadder& ladder,
                             std::size_t samples, RandomStream stream)
    : ladder_(&ladder) {
    const double crest = router.dam().crest_level.from_normal(0);
    ceiling_ = crest + ceiling_heights * (crest - router.dam().bed_level.from_normal(0));
    const auto states = router.states();
    double root_sum = 0;
    for (const auto& state : states) {
        root_sum += std::sqrt(state.chance);
    }
    for (std::size_t i = 0; i < states.size(); ++i) {
        load.state = states[i];
        // Other plausible curves give floods that the fitted one almost never does.
        std::vector<double> corner_scores =
            ladder.ensemble().empty() ? std::vector<double>{} : std::vector{9.5, 10.0, 10.5, 11.0, 11.5};
        bool ends_early = false;
        for (std::size_t shape = 0; shape < router.dam().shapes.size(); ++shape) {
            if (states[i].is_drawn || states[i].shape == shape) {
                ends_early = ends_early || misses_much(router.schedule(shape));
                for (const double flood : router.corner_floods(shape)) {
                    corner_scores.push_back(ladder.scale().to_normal(flood));
                }
            }
        }
        // Unlikely states get more than their share, because they make the rare levels.
        const double share =
            std::sqrt(states[i].chance) / root_sum * static_cast<double>(samples) / group_count;
        const std::size_t group_size =
            std::bit_floor(std::max<std::size_t>(2, static_cast<std::size_t>(share)));
        states_.push_back(sample_state(DamModel(router, load), states[i].chance, group_size, corner_scores,
                                       stream.branch(i)));
        for (const FloodResponse& response : states_.back().responses) {
            cut_short_ = cut_short_ || is_cut_short(response, ends_early);
        }
    }
}

StageResponse::State StageResponse::sample_state(const DamModel& model, double chance, std::size_t group_size,
                                                 const std::vector<double>& corner_scores,
                                                 RandomStream stream) const {
    const std::size_t others = model.inputs().dimensions() - 1;
    if (others == 0) {
        return {route_responses(model, Points(1, 0), corner_scores, ceiling_), {chance}};
    }
    auto [points, weights, strata] = StageSampler(model, ceiling_).draw(group_size, stream);
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (double& weight : weights) {
        weight *= chance / total;
    }
    return {route_responses(model, points, corner_scores, ceiling_), weights, strata};
}

std::vector<double> StageResponse::level_grid() const {
    std::vector<double> all;
    for (const State& state : states_) {
        for (const FloodResponse& response : state.responses) {
            std::ranges::transform(response.points, std::back_inserter(all), &ResponsePoint::level);
        }
    }
    return freeboard::level_grid(std::move(all), ceiling_);
}

StageResponse::Exceedances StageResponse::exceedances(const std::vector<double>& levels) const {
    std::vector events(levels.size(), FloodLadder::Weights(FloodLadder::size));
    std::vector<double> variances(levels.size());
    std::optional<ChanceAbove> chance_above;
    for (const State& state : states_) {
        if (state.responses.size() == 1) {
            add_exceedances(state.responses.front(), state.weights.front(), levels, events);
            continue;
        }
        if (!chance_above) {
            chance_above.emplace(*ladder_);
        }
        add_variances(state, add_sample(state, *chance_above, levels, events), variances);
    }
    std::ranges::transform(variances, variances.begin(), [](double variance) { return std::sqrt(variance); });
    return {std::move(events), std::move(variances)};
}

}  // namespace freeboard::inline risk
