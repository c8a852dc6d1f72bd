#include "floods/bayes/proposal.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>

#include "core/curve.hpp"
#include "freeboard/core/error.hpp"

namespace freeboard::inline floods {

namespace {

using Slice = Proposal::Slice;

constexpr double freedom = 5;
/// Shapes with less than this logarithm of the greatest mass are left out: about a millionth of the whole.
constexpr double negligible_log_mass = -14;
/// Below 1, so that rare shapes, which decide a rare flood's mean probability, are drawn more than their
/// share.
constexpr double flattening = 0.8;

constexpr std::size_t probe_count = 96;
using ProbeValues = std::array<double, probe_count>;

Proposal::Draw draw_from(const Slice& slice, double for_radius, double for_angle) {
    const double radius = std::sqrt(freedom * (std::pow(for_radius, -2 / freedom) - 1));
    const double x = radius * std::cos(2 * std::numbers::pi * for_angle);
    const double y = radius * std::sin(2 * std::numbers::pi * for_angle);
    return {{slice.centre.first + slice.first_sd * x,
             slice.centre.second + slice.shear * x + slice.second_sd * y},
            slice.shape,
            (1 + 2 / freedom) * std::log(for_radius) - std::log(slice.first_sd * slice.second_sd)};
}

/// They sum to 1.
ProbeValues weights_of(const ProbeValues& log_ratios, double power) {
    const double greatest = std::ranges::max(log_ratios);
    ProbeValues weights{};
    std::ranges::transform(log_ratios, weights.begin(),
                           [=](double each) { return std::exp(power * (each - greatest)); });
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    std::ranges::transform(weights, weights.begin(), [=](double each) { return each / total; });
    return weights;
}

double effective_share(const ProbeValues& weights) {
    return 1 / std::inner_product(weights.begin(), weights.end(), weights.begin(), 0.0) / probe_count;
}

void match_moments(const std::array<Point, probe_count>& points, const ProbeValues& weights, Slice& slice) {
    Point mean;
    for (std::size_t i = 0; i < probe_count; ++i) {
        mean = {mean.first + weights[i] * points[i].first, mean.second + weights[i] * points[i].second};
    }
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (std::size_t i = 0; i < probe_count; ++i) {
        const double x = points[i].first - mean.first;
        const double y = points[i].second - mean.second;
        xx += weights[i] * x * x;
        xy += weights[i] * x * y;
        yy += weights[i] * y * y;
    }
    slice.centre = mean;
    // A few heavy probes must not collapse the spread.
    slice.first_sd = std::max(std::sqrt(xx), slice.first_sd / 5);
    slice.shear = xy / slice.first_sd;
    slice.second_sd = std::max(std::sqrt(std::max(yy - slice.shear * slice.shear, 0.0)), slice.second_sd / 5);
}

/// Moves a slice onto the posterior at its shape, by giving it the moments of its own weighted probes. While
/// few probes hold the weight, the weights are softened, so that it travels in safe steps.
void settle(const Coordinates& coordinates, Slice& slice) {
    slice.log_mass = -infinity;
    for (int round = 0, full_steps = 0; round < 60; ++round) {
        std::array<Point, probe_count> points;
        ProbeValues log_ratios{};
        for (std::size_t i = 0; i < probe_count; ++i) {
            const auto place = static_cast<double>(i);
            const auto probe = draw_from(slice, (place + 0.5) / probe_count, place * std::numbers::phi);
            points[i] = probe.point;
            log_ratios[i] = coordinates.at(probe.point, slice.shape).log_density - probe.log_density;
        }
        const auto* best = std::ranges::max_element(log_ratios);
        if (std::isinf(*best)) {
            return;
        }
        ProbeValues weights = weights_of(log_ratios, 1);
        slice.log_mass = *best - std::log(weights[static_cast<std::size_t>(best - log_ratios.data())]);
        const double share = effective_share(weights);
        for (int halvings = 1; halvings < 40 && effective_share(weights) < 0.25; ++halvings) {
            weights = weights_of(log_ratios, std::ldexp(1.0, -halvings));
        }
        match_moments(points, weights, slice);
        if (share > 0.6 || (share >= 0.25 && ++full_steps == 3)) {
            return;
        }
    }
}

/// Straight through both, and on past the second if `share` is over 1.
Slice between(const Slice& from, const Slice& to, double share) {
    const double inside = std::min(share, 1.0);
    return {std::lerp(from.shape, to.shape, share),
            {std::lerp(from.centre.first, to.centre.first, share),
             std::lerp(from.centre.second, to.centre.second, share)},
            std::lerp(from.first_sd, to.first_sd, inside),
            std::lerp(from.shear, to.shear, inside),
            std::lerp(from.second_sd, to.second_sd, inside)};
}

/// The slices from `start` toward `end`, until the mass is negligible. Steps grow while it changes little.
std::vector<Slice> walk(const Coordinates& coordinates, const Slice& start, double end, double step) {
    const double longest_step = (coordinates.slices().high - coordinates.slices().low) / 24;
    std::vector<Slice> slices{start};
    double greatest = start.log_mass;
    while (slices.back().shape != end && slices.back().log_mass > greatest + negligible_log_mass) {
        const Slice& last = slices.back();
        const Slice& before = slices[slices.size() - std::min<std::size_t>(slices.size(), 2)];
        const double shape = std::clamp(end, last.shape - step, last.shape + step);
        Slice next = &before == &last
                         ? last
                         : between(before, last, (shape - before.shape) / (last.shape - before.shape));
        next.shape = shape;
        settle(coordinates, next);
        greatest = std::max(greatest, next.log_mass);
        step = std::min(std::abs(next.log_mass - last.log_mass) < 0.5 ? 2 * step : step, longest_step);
        slices.push_back(next);
    }
    return slices;
}

}  // namespace

Proposal::Proposal(const Coordinates& coordinates, const Member& start, double first_step) {
    const auto [lowest, highest] = coordinates.slices();
    Slice first{std::clamp(start.shape, lowest, highest), coordinates.point_of(start), 0.2, 0, 0.1};
    settle(coordinates, first);
    if (std::isinf(first.log_mass)) {
        throw NumericalError("the posterior is zero all around its mode");
    }
    slices_ = walk(coordinates, first, lowest, first_step);
    std::ranges::reverse(slices_);
    const auto higher = walk(coordinates, first, highest, first_step);
    slices_.insert(slices_.end(), higher.begin() + 1, higher.end());

    const double greatest = std::ranges::max(slices_, {}, &Slice::log_mass).log_mass;
    const auto height = [&](std::size_t i) {
        return std::exp(flattening * (slices_[i].log_mass - greatest));
    };
    shares_ = {0};
    for (std::size_t i = 1; i < slices_.size(); ++i) {
        shares_.push_back(shares_.back() +
                          (height(i - 1) + height(i)) * (slices_[i].shape - slices_[i - 1].shape));
    }
    std::ranges::transform(shares_, shares_.begin(),
                           [total = shares_.back()](double each) { return total > 0 ? each / total : 0; });
}

Proposal::Draw Proposal::draw(double for_shape, double for_radius, double for_angle) const {
    if (slices_.size() == 1) {
        return draw_from(slices_.front(), for_radius, for_angle);
    }
    const std::size_t i = segment_of(shares_, for_shape);
    const double chance = shares_[i + 1] - shares_[i];
    Draw draw = draw_from(between(slices_[i], slices_[i + 1], (for_shape - shares_[i]) / chance), for_radius,
                          for_angle);
    draw.log_density += std::log(chance / (slices_[i + 1].shape - slices_[i].shape));
    return draw;
}

}  // namespace freeboard::inline floods
