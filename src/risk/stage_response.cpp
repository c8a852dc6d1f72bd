#include "risk/stage_response.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "risk/annual_probability.hpp"

namespace freeboard {
namespace {

/// In dam heights above the crest. No level so high means anything, and routing to it would be slow.
constexpr double ceiling_heights = 20;
constexpr int slices_per_cell = 8;

/// Finest over the floods that decide a dam's safety.
std::vector<double> routed_scores() {
    std::vector<double> scores{FloodLadder::lowest_score};
    while (scores.back() < 9) {
        const double score = scores.back();
        double step = 0.125;
        if (score < -1 || score >= 7) {
            step = 0.5;
        } else if (score < 1 || score >= 5.5) {
            step = 0.25;
        }
        scores.push_back(score + step);
    }
    return scores;
}

/// Of a straight line between two values.
double share_below_zero(double least, double most) {
    if (most < 0) {
        return 1;
    }
    return least >= 0 ? 0 : least / (least - most);
}

/// If so, even a flood that ended far below the crest might have reached it.
bool misses_much(const Schedule& schedule) {
    return schedule.steps().back().volume_to_come > 0.1 * schedule.stepped_volume();
}

}  // namespace

StageResponse::StageResponse(const DamRouter& router, DamLoad load, const FloodLadder& ladder,
                             std::size_t samples, RandomStream stream)
    : ladder_(ladder), scores_(routed_scores()) {
    const double crest = router.dam().crest_level.from_normal(0);
    ceiling_ = crest + ceiling_heights * (crest - router.dam().bed_level.from_normal(0));
    const auto states = router.states();
    double root_sum = 0;
    for (const auto& state : states) {
        root_sum += std::sqrt(state.chance);
    }
    // Unlikely states get more than their share, because they make the rare levels.
    for (std::size_t i = 0; i < states.size(); ++i) {
        load.state = states[i];
        const double share =
            std::sqrt(states[i].chance) / root_sum * static_cast<double>(samples) / group_count;
        add_responses(DamModel(router, load), states[i].chance,
                      std::bit_floor(std::max<std::size_t>(4, static_cast<std::size_t>(share))),
                      misses_much(router.schedule(states[i].shape)), stream.branch(i));
    }
}

void StageResponse::add_responses(const DamModel& model, double chance, std::size_t count, bool ends_early,
                                  RandomStream stream) {
    const std::size_t others = model.inputs().dimensions() - 1;
    exact_ = exact_ && others == 0;
    const std::size_t first = responses_.size();
    Points sample(others > 0 ? count * group_count : 1, others);
    double total_weight = 0;
    for (std::size_t group = 0; group < (others > 0 ? group_count : 1); ++group) {
        const auto [points, weights] = widened_normals(others > 0 ? count : 1, others, stream.branch(group));
        for (std::size_t i = 0; i < points.count(); ++i) {
            for (std::size_t axis = 0; axis < others; ++axis) {
                sample(group * count + i, axis) = points(i, axis);
            }
            responses_.push_back({weights[i], others > 0 ? std::optional(group) : std::nullopt, {}, {}});
            total_weight += weights[i];
        }
    }

    // Floods of one size are routed together where there are enough, since they finish together.
    Points points(sample.count() * scores_.size(), others + 1);
    for (std::size_t k = 0; k < scores_.size(); ++k) {
        const Points at_score = with_flood_score(sample, scores_[k]);
        for (std::size_t axis = 0; axis <= others; ++axis) {
            std::ranges::copy(at_score.column(axis), points.column(axis).subspan(k * sample.count()).begin());
        }
    }
    const Points values = model.inputs().from_normal(points);
    const auto [levels, unfinished] = model.route(values, ceiling_);
    const auto freeboards = model.freeboard(values, levels);
    for (const std::size_t i : unfinished) {
        cut_short_ = cut_short_ || (freeboards[i] > -1 && (freeboards[i] < 1 || ends_early));
    }
    for (std::size_t i = 0; i < levels.size(); ++i) {
        Response& response = responses_[first + i % sample.count()];
        response.levels.push_back(levels[i]);
        response.freeboards.push_back(freeboards[i]);
    }
    for (std::size_t i = first; i < responses_.size(); ++i) {
        responses_[i].weight *= chance / total_weight;
    }
}

std::vector<double> StageResponse::level_grid() const {
    std::vector<double> all;
    const std::size_t stride = 1 + responses_.size() / 64;
    double lowest = infinity;
    double highest = -infinity;
    for (std::size_t i = 0; i < responses_.size(); ++i) {
        const auto& levels = responses_[i].levels;
        lowest = std::min(lowest, levels.front());
        highest = std::max(highest, std::ranges::max(levels));
        all.insert(all.end(), levels.begin(), i % stride == 0 ? levels.end() : levels.begin());
    }
    std::ranges::sort(all);
    std::vector<double> grid{lowest - 1e-6};
    const std::size_t thinning = 1 + all.size() / 400;
    all.insert(all.end(), thinning, highest + 1e-6);
    for (std::size_t i = 0; i < all.size() && all[i] < ceiling_; i += thinning) {
        // A level that many floods share, such as a start that none passes, needs a rung on each side.
        if (all[i] > grid.back() + 1e-5) {
            grid.push_back(all[i] - 1e-6);
            grid.push_back(all[i] + 1e-6);
        }
    }
    return grid;
}

std::vector<FloodLadder::Weights> StageResponse::exceedances(const std::vector<double>& levels) const {
    std::vector events(levels.size(), FloodLadder::Weights(FloodLadder::size));
    const auto first_from = [&](double level) {
        return static_cast<std::size_t>(std::ranges::lower_bound(levels, level) - levels.begin());
    };
    for (const Response& response : responses_) {
        const auto& peaks = response.levels;
        std::size_t here = first_from(peaks.front());
        for (std::size_t m = 0; m < here; ++m) {
            events[m][0] += response.weight;
        }
        for (std::size_t k = 1; k < peaks.size(); ++k) {
            const std::size_t next = first_from(peaks[k]);
            for (std::size_t m = std::min(here, next); m < std::max(here, next); ++m) {
                const double score = std::lerp(scores_[k - 1], scores_[k],
                                               (levels[m] - peaks[k - 1]) / (peaks[k] - peaks[k - 1]));
                FloodLadder::add_roughly(score, next > here ? response.weight : -response.weight, events[m]);
            }
            here = next;
        }
    }
    return events;
}

std::size_t StageResponse::slice_count() const {
    return (scores_.size() - 1) * slices_per_cell;
}

double StageResponse::start_of(std::size_t slice) const {
    const std::size_t k = slice / slices_per_cell;
    return slice == 0 ? -infinity
                      : std::lerp(scores_[k], scores_[k + 1],
                                  static_cast<double>(slice % slices_per_cell) / slices_per_cell);
}

FloodLadder::Weights StageResponse::weights_of(const std::vector<double>& by_slice) const {
    FloodLadder::Weights weights(FloodLadder::size);
    for (std::size_t slice = 0; slice < by_slice.size(); ++slice) {
        ladder_.add_floods_above(start_of(slice), by_slice[slice] - (slice == 0 ? 0 : by_slice[slice - 1]),
                                 weights);
    }
    return weights;
}

void StageResponse::for_each_year(const std::function<void(const Year&)>& use) const {
    std::vector<double> chances;
    for (std::size_t slice = 0; slice < slice_count(); ++slice) {
        chances.push_back(ladder_.chance_above(start_of(slice)));
    }
    chances.push_back(0);
    for (const auto& [weight, group, levels, freeboards] : responses_) {
        for (std::size_t i = 0; i + 1 < chances.size(); ++i) {
            const std::size_t k = i / slices_per_cell;
            const auto at = [&](const std::vector<double>& values, double offset) {
                return std::lerp(values[k], values[k + 1],
                                 (static_cast<double>(i % slices_per_cell) + offset) / slices_per_cell);
            };
            const auto [least, most] = std::minmax({at(freeboards, 0), at(freeboards, 1)});
            const double overtopping = share_below_zero(least, most);
            use({weight * (chances[i] - chances[i + 1]), at(levels, 0.5), overtopping, group, i, weight});
        }
    }
}

}  // namespace freeboard
