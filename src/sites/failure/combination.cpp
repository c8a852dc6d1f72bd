#include "sites/failure/combination.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numeric>
#include <unordered_map>

#include "math/stats/bulk_math.hpp"
#include "math/stats/normal.hpp"
#include "math/stats/sampler.hpp"

namespace freeboard::inline sites {

namespace {

using Rule = Combination::Rule;
using ByMode = std::array<double, most_modes>;

/// Successive loads use different blocks of points, so that their errors cancel in the sum.
constexpr std::size_t block_count = 32;
/// Past this many modes there are too many sets to list, and with few points there is no time to.
constexpr std::size_t most_enumerated_modes = 10;
constexpr std::size_t few_points = 16;

ByMode normal_quantiles(std::span<const double> chances) {
    ByMode scores{};
    std::ranges::transform(chances, scores.begin(), normal_quantile);
    return scores;
}

}  // namespace

Combiner::Combiner(const Combination& combination, std::size_t mode_count, std::size_t points,
                   RandomStream stream, ModeSet apart)
    : combination_(combination), count_(mode_count), points_(points), apart_(apart) {
    const auto n = static_cast<double>(count_) - std::popcount(apart);
    double& correlation = combination_.correlation;
    correlation = n > 1 ? std::max(correlation, -1 / (n - 1)) : static_cast<double>(count_ < 2);
    restart();
    const bool can_list =
        combination.rule != Rule::joint || count_ <= (points_ > few_points ? most_enumerated_modes : 4);
    if (correlation == 1 || (correlation == 0 && can_list) || combination.rule == Rule::exclusive) {
        return;
    }
    const std::size_t size = block_count * points_;
    sample_.resize(size * (count_ + 1));
    std::vector<double> column(size);
    for (std::size_t axis = 0; axis <= count_; ++axis) {
        UniformColumn(SamplingMethod::sobol, 0, (axis + 1) % (count_ + 1), stream.branch(axis))
            .fill(0, column);
        if (axis < count_) {
            take_normal_quantiles(column);
        }
        for (std::size_t i = 0; i < size; ++i) {
            sample_[i * (count_ + 1) + axis] = column[i];
        }
    }
    // Equal correlations scale the scores' mean and their departures from it, each by its own factor.
    for (std::size_t i = 0; i < size && correlation != 0; ++i) {
        const std::span scores(&sample_[i * (count_ + 1)], count_);
        double mean = 0;
        for (std::size_t mode = 0; mode < count_; ++mode) {
            mean += is_apart(mode) ? 0 : scores[mode] / n;
        }
        for (std::size_t mode = 0; mode < count_; ++mode) {
            if (!is_apart(mode)) {
                scores[mode] = std::sqrt(1 - correlation) * (scores[mode] - mean) +
                               std::sqrt(std::max(1 + (n - 1) * correlation, 0.0)) * mean;
            }
        }
    }
}

void Combiner::restart() {
    step_ = 0;
    last_chances_.assign(count_, 0);
    first_failures_.assign(count_, 0);
}

const double* Combiner::point(std::size_t index) const {
    return &sample_[(step_ % block_count * points_ + index) * (count_ + 1)];
}

const std::vector<Failure>& Combiner::next(std::span<const double> chances) {
    ++step_;
    failures_.clear();
    const double sum = std::accumulate(chances.begin(), chances.end(), 0.0);
    if (sum == 0) {
        return failures_;
    }
    if (combination_.rule == Rule::exclusive) {
        charge(std::min(sum, 1.0), chances);
    } else if (combination_.rule == Rule::common_cause) {
        charge(any_failure(chances), chances);
    } else if (combination_.rule == Rule::competing) {
        add_first_failures(chances);
        charge(any_failure(chances), std::ranges::max(first_failures_) > 0 ? first_failures_ : chances);
    } else if (combination_.correlation == 1) {
        list_nested(chances);
    } else if (sample_.empty()) {
        list_independent(chances, 1e-10 * std::min(sum, 1.0), 0, {0, 1});
    } else {
        sample_failures(chances);
    }
    return failures_;
}

void Combiner::charge(double total, std::span<const double> weights) {
    const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
    failures_.clear();
    for (std::size_t mode = 0; mode < count_; ++mode) {
        if (weights[mode] > 0) {
            failures_.push_back({ModeSet{1} << mode, total * (weights[mode] / sum)});
        }
    }
}

double Combiner::any_failure(std::span<const double> chances) {
    if (combination_.correlation == 1) {
        return std::ranges::max(chances);
    }
    if (combination_.correlation != 0) {
        return sample_failures(chances);
    }
    double any = 0;
    for (const double chance : chances) {
        any += chance * (1 - any);
    }
    return any;
}

void Combiner::list_independent(std::span<const double> chances, double negligible, std::size_t mode,
                                Failure so_far) {
    if (so_far.chance <= negligible) {
        return;
    }
    if (mode < count_) {
        list_independent(chances, negligible, mode + 1, {so_far.modes, so_far.chance * (1 - chances[mode])});
        list_independent(chances, negligible, mode + 1,
                         {so_far.modes | ModeSet{1} << mode, so_far.chance * chances[mode]});
    } else if (so_far.modes != 0) {
        failures_.push_back(so_far);
    }
}

/// With one strength for all, a mode fails only if every likelier one does.
void Combiner::list_nested(std::span<const double> chances) {
    for (double below = 0;;) {
        Failure failure{0, 1};
        for (std::size_t mode = 0; mode < count_; ++mode) {
            if (chances[mode] > below) {
                failure = {failure.modes | ModeSet{1} << mode, std::min(failure.chance, chances[mode])};
            }
        }
        if (failure.modes == 0) {
            return;
        }
        failures_.push_back({failure.modes, failure.chance - below});
        below = failure.chance;
    }
}

/// Rare failures are sampled given that each mode in turn has failed, and a set of k modes, which is then met
/// k times over, counts a k-th. That is as precise for a chance of 1e-9 as for one of 0.1.
double Combiner::sample_failures(std::span<const double> chances) {
    const ByMode thresholds = normal_quantiles(chances);
    const auto failed = [&](const double* scores, double offset) {
        ModeSet modes = 0;
        for (std::size_t mode = 0; mode < count_; ++mode) {
            modes |= static_cast<ModeSet>(scores[mode] + (is_apart(mode) ? 0 : offset) < thresholds[mode])
                     << mode;
        }
        return modes;
    };
    double any = 0;
    std::unordered_map<ModeSet, std::size_t> places;
    const auto add = [&](ModeSet modes, double chance) {
        any += chance;
        if (combination_.rule != Rule::joint) {
            return;
        }
        const std::size_t place = points_ > few_points
                                      ? places.try_emplace(modes, failures_.size()).first->second
                                      : failures_.size();
        if (place == failures_.size()) {
            failures_.push_back({modes, 0});
        }
        failures_[place].chance += chance;
    };
    const double each = 1 / static_cast<double>(points_);
    const bool is_common = std::accumulate(chances.begin(), chances.end(), 0.0) > 1;
    for (std::size_t i = 0; is_common && i < points_; ++i) {
        if (const ModeSet modes = failed(point(i), 0); modes != 0) {
            add(modes, each);
        }
    }
    std::vector<double> own(points_);
    for (std::size_t mode = 0; !is_common && mode < count_; ++mode) {
        if (chances[mode] < 1e-280) {
            continue;
        }
        for (std::size_t i = 0; i < points_; ++i) {
            own[i] = point(i)[count_] * chances[mode];
        }
        take_normal_quantiles(own);
        for (std::size_t i = 0; i < points_; ++i) {
            const ModeSet modes =
                failed(point(i), is_apart(mode) ? 0 : combination_.correlation * (own[i] - point(i)[mode])) |
                ModeSet{1} << mode;
            add(modes, each * chances[mode] / std::popcount(modes));
        }
    }
    return any;
}

/// Given that this mode's strength is at its threshold.
double Combiner::chance_that_others_hold(std::size_t mode, std::span<const double> thresholds) const {
    const auto holds = [&](const auto& score_of) {
        bool all = true;
        for (std::size_t other = 0; other < count_; ++other) {
            all = all && (other == mode || score_of(other) >= thresholds[other]);
        }
        return all ? 1.0 : 0.0;
    };
    if (combination_.correlation == 1) {
        return holds([&](std::size_t /*other*/) { return thresholds[mode]; });
    }
    double count = 0;
    for (std::size_t i = 0; i < points_; ++i) {
        const double* scores = point(i);
        const double offset =
            is_apart(mode) ? 0 : combination_.correlation * (thresholds[mode] - scores[mode]);
        count += holds([&](std::size_t other) { return scores[other] + (is_apart(other) ? 0 : offset); });
    }
    return count / static_cast<double>(points_);
}

/// A mode is first if it fails between the last load and this one, while the others still hold.
void Combiner::add_first_failures(std::span<const double> chances) {
    ByMode middles{};
    double all_hold = 1;
    for (std::size_t mode = 0; mode < count_; ++mode) {
        middles[mode] = (last_chances_[mode] + chances[mode]) / 2;
        all_hold *= 1 - middles[mode];
    }
    const bool is_independent = combination_.correlation == 0;
    const ByMode thresholds =
        is_independent || count_ == 1 ? middles : normal_quantiles({middles.data(), count_});
    for (std::size_t mode = 0; mode < count_; ++mode) {
        if (const double rise = chances[mode] - last_chances_[mode];
            rise > 0 && middles[mode] > 0 && middles[mode] < 1) {
            first_failures_[mode] += rise * (is_independent ? all_hold / (1 - middles[mode])
                                                            : chance_that_others_hold(mode, thresholds));
        }
        last_chances_[mode] = chances[mode];
    }
}

}  // namespace freeboard::inline sites
