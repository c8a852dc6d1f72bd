#include "math/reliability/rare_event.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/constants.hpp"
#include "math/reliability/importance_sampler.hpp"
#include "math/reliability/line_search.hpp"
#include "math/reliability/matrix_view.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline math {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

constexpr double probe_step = 1.5;
/// An input that seems not to matter near the origin may still govern far from it.
constexpr double least_direction_weight = 0.05;

/// What the margin does along each half axis.
struct Survey {
    bool origin_fails = false;
    /// The first point of each half axis that is not as the origin is.
    std::vector<VectorXd> crossings;
    double nearest = infinity;
    /// For each axis, the steepest fall of the margin per unit on the way to such a point.
    VectorXd steepness;
};

Survey survey_axes(const RareEvent& event) {
    const std::size_t dimensions = event.effects.size();
    const auto probes = static_cast<std::size_t>(std::min(event.reach, 12.0) / probe_step);
    const double at_origin = event.margin(Points(1, dimensions))[0];
    Survey survey{at_origin < 0, {}, infinity, VectorXd::Zero(static_cast<Index>(dimensions))};

    Points points(2 * dimensions * probes, dimensions);
    for (std::size_t i = 0; i < points.count(); ++i) {
        const std::size_t half_axis = i / probes;
        points(i, half_axis / 2) =
            (half_axis % 2 == 0 ? 1 : -1) * probe_step * static_cast<double>(i % probes + 1);
    }
    const auto margins = event.margin(points);
    for (std::size_t half_axis = 0; half_axis < 2 * dimensions; ++half_axis) {
        double& steepness = survey.steepness[static_cast<Index>(half_axis / 2)];
        for (std::size_t i = half_axis * probes; i < (half_axis + 1) * probes; ++i) {
            const double radius = std::abs(points(i, half_axis / 2));
            const double progress = survey.origin_fails ? margins[i] - at_origin : at_origin - margins[i];
            const bool crossed = (margins[i] < 0) != survey.origin_fails;
            steepness = std::max(steepness, std::min(progress, 2 * std::abs(at_origin) + 1e-3) / radius);
            if (crossed) {
                survey.crossings.emplace_back(as_matrix(points).row(static_cast<Index>(i)));
                survey.nearest = std::min(survey.nearest, radius);
                break;
            }
        }
    }
    return survey;
}

/// Parallel lines along which the margin only falls, named by where they cross the plane through the origin.
class Lines {
public:
    Lines(const RareEvent& event, const Survey& survey) : direction_(survey.steepness) {
        const double steepest = direction_.maxCoeff();
        for (Index axis = 0; axis < direction_.size(); ++axis) {
            const Effect effect = event.effects[static_cast<std::size_t>(axis)];
            const double weight =
                steepest > 0 ? std::max(direction_[axis] / steepest, least_direction_weight) : 1;
            direction_[axis] = effect == Effect::unknown ? 0 : (effect == Effect::loads ? weight : -weight);
        }
        direction_.normalize();

        // A reflection that takes the last axis to the direction takes the others to a basis of the plane.
        const Index last = direction_.size() - 1;
        VectorXd mirror = direction_;
        mirror[last] += std::copysign(1.0, mirror[last]);
        basis_ =
            (MatrixXd::Identity(last + 1, last + 1) - 2 / mirror.squaredNorm() * mirror * mirror.transpose())
                .leftCols(last);

        search_ = {.reach = event.reach, .tolerance = 1e-9};
        central_crossing_ = crossings(event.margin, Points(1, static_cast<std::size_t>(last)))[0];
        search_.tolerance = 1e-4;
        search_.guess = std::clamp(central_crossing_, -survey.nearest, survey.nearest);
        if (std::isfinite(central_crossing_)) {
            Points pair(2, event.effects.size());
            as_matrix(pair) =
                Eigen::Vector2d(central_crossing_ - 0.25, central_crossing_ + 0.25) * direction_.transpose();
            const auto margins = event.margin(pair);
            search_.slope = (margins[1] - margins[0]) / 0.5;
        }
    }

    std::vector<double> crossings(const BatchFunction& margin, const Points& in_plane) const {
        const auto dimensions = static_cast<std::size_t>(direction_.size());
        Points origins(in_plane.count(), dimensions);
        as_matrix(origins) = as_matrix(in_plane).lazyProduct(basis_.transpose());
        return find_crossings(margin, origins, {direction_.data(), dimensions}, search_);
    }

    double central_crossing() const { return central_crossing_; }
    VectorXd project(const VectorXd& point) const { return basis_.transpose().lazyProduct(point); }

private:
    VectorXd direction_;
    MatrixXd basis_;
    LineSearch search_;
    double central_crossing_ = 0;
};

Position to_position(const VectorXd& point) {
    return {point.begin(), point.end()};
}

/// Samples the smaller of failure and survival, so that neither is formed as 1 - p.
/// `chance(margin, points)` is the chance of that smaller event at each point.
template <class Chance>
Estimate sample(const RareEvent& event, bool origin_fails, ImportanceSampler sampler,
                const std::vector<Position>& seeds, double target_cv, const Chance& chance) {
    const BatchFunction whole = [&](const Points& points) { return chance(event.margin, points); };
    sampler.adapt(whole, seeds);
    const double known = event.known_part ? event.known_part->probability : 0;
    if (origin_fails) {
        const Estimate negated = sampler.integrate(whole, -1, target_cv);
        return {std::clamp(-negated.probability, known, 1.0), negated.standard_error, negated.converged};
    }
    const BatchFunction rest = [&](const Points& points) {
        auto values = whole(points);
        if (known > 0) {
            std::ranges::transform(values, chance(event.known_part->margin, points), values.begin(),
                                   [](double all, double part) { return std::max(0.0, all - part); });
        }
        return values;
    };
    const Estimate total = sampler.integrate(rest, known, target_cv);
    return {std::min(total.probability, 1.0), total.standard_error, total.converged};
}

double search_radius(double nearest) {
    return std::min(std::abs(nearest), 8.0);
}

Estimate along_lines(const RareEvent& event, const Survey& survey, double target_cv, RandomStream stream) {
    const Lines lines(event, survey);
    const std::size_t dimensions = event.effects.size() - 1;
    if (dimensions == 0) {
        const double known = event.known_part ? event.known_part->probability : 0;
        return {std::max(known, normal_cdf(-lines.central_crossing())), 0, true};
    }
    std::vector<Position> seeds{Position(dimensions)};
    for (const auto& crossing : survey.crossings) {
        seeds.push_back(to_position(lines.project(crossing)));
    }
    const double radius = search_radius(std::min(survey.nearest, std::abs(lines.central_crossing())));
    return sample(event, survey.origin_fails, {dimensions, radius, stream}, seeds, target_cv,
                  [&](const BatchFunction& margin, const Points& points) {
                      auto values = lines.crossings(margin, points);
                      for (double& value : values) {
                          value = normal_cdf(survey.origin_fails ? value : -value);
                      }
                      return values;
                  });
}

Estimate by_counting(const RareEvent& event, const Survey& survey, double target_cv, RandomStream stream) {
    const std::size_t dimensions = event.effects.size();
    std::vector<Position> seeds{Position(dimensions)};
    for (const auto& crossing : survey.crossings) {
        seeds.push_back(to_position(crossing));
    }
    return sample(event, survey.origin_fails, {dimensions, search_radius(survey.nearest), stream}, seeds,
                  target_cv, [&](const BatchFunction& margin, const Points& points) {
                      auto values = margin(points);
                      for (double& value : values) {
                          value = (value < 0) != survey.origin_fails ? 1 : 0;
                      }
                      return values;
                  });
}

}  // namespace

double integrated_probability(const RareEvent& event) {
    if (event.effects.empty()) {
        return rare_event_probability(event, 1, RandomStream(0)).probability;
    }
    const Lines lines(event, survey_axes(event));
    const std::size_t dimensions = event.effects.size() - 1;
    const double step = dimensions == 1 ? 1.0 / 64 : 1.0 / 6;
    const auto side = static_cast<std::size_t>(2 * std::round(9 / step) + 1);
    Points grid(dimensions == 0 ? 1 : (dimensions == 1 ? side : side * side), dimensions);
    std::vector<double> weights(grid.count(), 1);
    for (std::size_t i = 0; i < grid.count(); ++i) {
        for (std::size_t axis = 0; axis < dimensions; ++axis) {
            grid(i, axis) = step * static_cast<double>(axis == 0 ? i % side : i / side) - 9;
            weights[i] *= step * std::exp(normal_log_density(grid(i, axis)));
        }
    }
    const auto crossings = lines.crossings(event.margin, grid);
    return std::min(1.0, std::transform_reduce(
                             weights.begin(), weights.end(), crossings.begin(), 0.0, std::plus{},
                             [](double weight, double crossing) { return weight * normal_cdf(-crossing); }));
}

Estimate rare_event_probability(const RareEvent& event, double target_cv, RandomStream stream) {
    if (event.effects.empty()) {
        return {event.margin(Points(1, 0))[0] < 0 ? 1.0 : 0.0, 0, true};
    }
    const Survey survey = survey_axes(event);
    const bool has_direction =
        std::ranges::any_of(event.effects, [](Effect each) { return each != Effect::unknown; });
    return has_direction ? along_lines(event, survey, target_cv, stream)
                         : by_counting(event, survey, target_cv, stream);
}

}  // namespace freeboard::inline math
