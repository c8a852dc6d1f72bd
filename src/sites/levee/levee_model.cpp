#include "sites/levee/levee_model.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "math/reliability/moment_methods.hpp"

namespace freeboard::inline sites {
namespace {

constexpr std::size_t capacity_samples = 8192;
/// A profile costs a thousand times a normal depth.
constexpr std::size_t reach_sample_limit = 1U << 15U;

std::optional<double> median_of(const std::optional<Distribution>& distribution) {
    return distribution ? std::optional(distribution->from_normal(0)) : std::nullopt;
}

}  // namespace

LeveeModel::LeveeModel(const Levee& levee, const std::optional<NamedInput>& flow, const Sampling& sampling,
                       RandomStream stream)
    : levee_(levee),
      sampling_(sampling),
      stream_(stream),
      waterway_(levee.waterway, median_of(levee.top_level), inputs_) {
    if (levee.wind) {
        wind_.emplace(levee.wind->coincident(), inputs_);
    }
    const Distribution top = levee.top_level.value_or(Distribution(0.0));
    const Distribution top_error = top.rescaled(-top.from_normal(0), 1);
    if (flow) {
        flow_ = inputs_.add(flow->name, flow->distribution, Effect::loads);
        // Along a reach the site's top lends its spread to the critical section's.
        median_top_ = waterway_.critical_top().value_or(top.from_normal(0));
        top_ = inputs_.add("top_level", top.rescaled(median_top_ - top.from_normal(0), 1), Effect::resists);
        means_ = inputs_.at_means(1);
        failure_height_ = inputs_.add(
            "fragility",
            levee.fragility ? failure_height(breaches(*levee.fragility, median_top_)) : Distribution(0.0),
            Effect::resists);
    } else {
        top_ = inputs_.add("top_level", top_error, Effect::resists);
    }
    inputs_.correlate(levee.correlations);
    means_ = inputs_.at_means(1);
    if (flow || !levee.capacity.family.empty() || inputs_.dimensions() == 0) {
        return;
    }
    // Rare floods meet the weak capacities, so the tails matter.
    const auto [normal, weights] = widened_normals(capacity_samples, inputs_.dimensions(), stream);
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (const double weight : weights) {
        sample_weights_.push_back(weight / total);
    }
    sample_ = inputs_.from_normal(normal);
}

std::vector<double> LeveeModel::wind_rises(const Points& values, std::vector<double> levels) const {
    if (!wind_) {
        return std::vector<double>(levels.size());
    }
    const auto bed = waterway_.bed_level();
    for (std::size_t i = 0; i < levels.size(); ++i) {
        levels[i] = bed ? levels[i] - *bed : wind_->exposure(values, i).mean_depth.value();
    }
    return wind_->rises(values, levels);
}

std::vector<double> LeveeModel::levels(const Points& values) const {
    std::vector<double> still(values.count());
    for (std::size_t i = 0; i < still.size(); ++i) {
        still[i] = waterway_.level(values, i, values(i, flow_));
    }
    std::ranges::transform(still, wind_rises(values, still), still.begin(), std::plus{});
    return still;
}

double LeveeModel::mean_level(double flow) const {
    const double still = still_level(flow);
    return still + wind_rises(means_, {still})[0];
}

Curve LeveeModel::breaches(const Fragility& fragility, double top) const {
    // A levee that fails when the river is empty fails in every year.
    const double empty =
        levee_.waterway.sections.empty() ? still_level(0) : waterway_.bed_level().value_or(0);
    return breach_chances(fragility,
                          {std::lerp(empty, top, 1e-3), top, top > empty ? wind_rises(means_, {top})[0] : 0});
}

std::vector<FailureLevel> LeveeModel::failure_levels(double top) const {
    return levee_.fragility ? levels_of_failure(breaches(*levee_.fragility, top))
                            : std::vector{FailureLevel{top, 1}};
}

std::vector<double> LeveeModel::failure_levels_at(const Points& values, std::optional<double> height) const {
    std::vector<double> result(values.count());
    for (std::size_t i = 0; i < result.size(); ++i) {
        result[i] = values(i, top_) + height.value_or(values(i, failure_height_));
    }
    return result;
}

Model LeveeModel::limit_state(std::optional<double> height) const {
    Model model{inputs_, [=, this](const Points& values) {
                    auto margins = levels(values);
                    std::ranges::transform(failure_levels_at(values, height), margins, margins.begin(),
                                           std::minus{});
                    return margins;
                }};
    if (const auto bed = waterway_.bed_level()) {
        const auto above_bed = [bed = *bed](std::vector<double> heights) {
            std::ranges::for_each(heights, [=](double& level) { level -= bed; });
            return heights;
        };
        model.load = [=, this](const Points& values) { return above_bed(levels(values)); };
        model.resistance = [=, this](const Points& values) {
            return above_bed(failure_levels_at(values, height));
        };
    }
    model.sample_limit = levee_.waterway.is_reach() ? reach_sample_limit : model.sample_limit / 4;
    return model;
}

std::vector<double> LeveeModel::capacities(const Points& values, double level, Against against,
                                           bool finite) const {
    std::vector<double> limits(values.count(), level);
    for (std::size_t i = 0; against != Against::river && i < limits.size(); ++i) {
        limits[i] += values(i, top_);
    }
    // The rise depends a little on the depth, so the still level that it leaves is found by iterating.
    std::vector<double> still = limits;
    const double bed = waterway_.bed_level().value_or(-infinity);
    for (int pass = 0; wind_ && against == Against::waves && pass < 4; ++pass) {
        const auto rises = wind_rises(values, still);
        for (std::size_t i = 0; i < still.size(); ++i) {
            still[i] = still[i] <= bed ? still[i] : limits[i] - rises[i];
        }
    }
    for (std::size_t i = 0; i < still.size(); ++i) {
        still[i] = waterway_.capacity(values, i, still[i], finite);
    }
    return still;
}

Distribution LeveeModel::capacity_by_moments(double level, Against against, const std::string& family) const {
    const OutputMoments moments = output_moments(
        inputs_,
        [&](const Points& values) { return capacities(values, level, against, inputs_.dimensions() > 0); },
        levee_.capacity.moments, sampling_, stream_);
    const double sd = std::hypot(moments.sd, levee_.capacity.cv * moments.mean);
    return moments.mean > 0 && sd > 0 ? make_distribution(family, {{"mean", moments.mean}, {"sd", sd}})
                                      : Distribution(std::max(moments.mean, 0.0));
}

Capacity LeveeModel::capacity(double level, Against against) const {
    if (sample_.count() > 0) {
        return {capacities(sample_, level, against), sample_weights_};
    }
    return Capacity(capacity_by_moments(level, against, levee_.capacity.family));
}

double LeveeModel::mean_capacity(double level, Against against) const {
    return sample_.count() > 0 ? capacities(means_, level, against)[0]
                               : capacity_by_moments(level, against, "normal").from_normal(0);
}

double LeveeModel::chance_of_failure(const Distribution& load, double top) const {
    double sum = 0;
    for (const auto& [level, share] : failure_levels(top)) {
        sum += share * capacity(level).chance_of_exceeding(load);
    }
    return sum;
}

double LeveeModel::normal_chance_of_failure(const Distribution& load, double top) const {
    double sum = 0;
    for (const auto& [level, share] : failure_levels(top)) {
        sum +=
            share * Capacity(capacity_by_moments(level, Against::waves, "normal")).chance_of_exceeding(load);
    }
    return sum;
}

}  // namespace freeboard::inline sites
