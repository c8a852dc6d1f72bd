#include "floods/bayes/posterior.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/curve.hpp"
#include "core/stop.hpp"
#include "floods/bayes/proposal.hpp"
#include "floods/frequency/likelihood.hpp"
#include "freeboard/core/error.hpp"
#include "math/stats/running_moments.hpp"
#include "math/stats/sampler.hpp"

namespace freeboard::inline floods {

namespace {

/// Short enough not to stride over the peak that a regional skew makes.
double first_step(const PosteriorDensity& density) {
    const double step = (density.shapes().high - density.shapes().low) / 200;
    const auto& regional = density.sample().regional;
    return regional ? std::min(step, std::sqrt(regional->mse) / 2) : step;
}

std::vector<double> scaled_to_one(std::span<const double> weights) {
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    std::vector<double> scaled(weights.size());
    std::ranges::transform(weights, scaled.begin(), [=](double weight) { return weight / total; });
    return scaled;
}

}  // namespace

Posterior::Posterior(const FitFamily& family, const Sample& sample, std::size_t draw_count,
                     RandomStream stream)
    : family_(&family) {
    require_enough_peaks(sample);
    const PosteriorDensity density(family, sample);
    mode_ =
        maximise([&](const Member& member) { return density.at(member); }, family, density.shapes(), sample);
    const Coordinates coordinates(density);
    const Proposal proposal(coordinates, mode_.member, first_step(density));

    std::vector<double> log_weights;
    for (std::size_t group = 0; group < sample_groups; ++group) {
        throw_if_stopped();
        std::array<std::vector<double>, 3> uniforms;
        for (std::size_t axis = 0; axis < uniforms.size(); ++axis) {
            uniforms[axis].resize((draw_count + group) / sample_groups);
            UniformColumn(SamplingMethod::sobol, 0, axis, stream.branch(group).branch(axis))
                .fill(0, uniforms[axis]);
        }
        for (std::size_t i = 0; i < uniforms[0].size(); ++i) {
            const auto drawn = proposal.draw(uniforms[0][i], uniforms[1][i], uniforms[2][i]);
            if (const auto place = coordinates.at(drawn.point, drawn.shape);
                std::isfinite(place.log_density)) {
                draws_.push_back(place.member);
                log_weights.push_back(place.log_density - drawn.log_density);
            }
        }
        if (draws_.size() == (group_ends_.empty() ? 0 : group_ends_.back())) {
            throw NumericalError("its posterior could not be sampled");
        }
        group_ends_.push_back(draws_.size());
    }
    std::ranges::transform(
        log_weights, log_weights.begin(),
        [greatest = std::ranges::max(log_weights)](double each) { return std::exp(each - greatest); });
    weights_ = scaled_to_one(log_weights);
}

Member Posterior::mean() const {
    const bool spread = shape_is_spread(*family_);
    Member sum{0, 0, 0};
    for (std::size_t i = 0; i < draws_.size(); ++i) {
        sum.location += weights_[i] * draws_[i].location;
        sum.scale += weights_[i] * std::log(draws_[i].scale);
        sum.shape += weights_[i] * (spread ? std::log(draws_[i].shape) : draws_[i].shape);
    }
    return {sum.location, std::exp(sum.scale), spread ? std::exp(sum.shape) : sum.shape};
}

std::vector<WeightedDraw> Posterior::weighted_draws() const {
    std::vector<WeightedDraw> draws;
    for (std::size_t group = 0; group < sample_groups; ++group) {
        while (draws.size() < group_ends_[group]) {
            draws.push_back({draws.size(), weights_[draws.size()], group});
        }
    }
    return draws;
}

std::vector<double> Posterior::floods(double chance) const {
    std::vector<double> floods(draws_.size());
    chance /= mode_.share_above;
    if (chance >= 1) {
        return floods;
    }
    // A gamma quantile is slow, so the unit law's is tabulated against the shape. In its inverse hyperbolic
    // sine it is nearly straight, even where it grows exponentially.
    constexpr int intervals = 256;
    const auto [least, greatest] = std::ranges::minmax(draws_, {}, &Member::shape);
    std::vector<double> shapes;
    std::vector<double> units;
    for (int i = 0; i <= intervals; ++i) {
        shapes.push_back(least.shape + i * std::max(greatest.shape - least.shape, 1e-9) / intervals);
        units.push_back(std::asinh(family_->unit_law(shapes.back())->quantile(chance, Tail::upper)));
    }
    const Curve by_shape(shapes, units);
    std::ranges::transform(draws_, floods.begin(), [&](const Member& member) {
        const double value = member.location + member.scale * std::sinh(by_shape(member.shape));
        return family_->kind == FitFamily::Kind::logarithmic ? std::exp(value) : value;
    });
    return floods;
}

double Posterior::effective_draws() const {
    return 1 / std::inner_product(weights_.begin(), weights_.end(), weights_.begin(), 0.0);
}

double Posterior::upper_bound_error(double chance) const {
    const std::vector<double> values = floods(chance);
    RunningMoments bounds;
    std::size_t first = 0;
    for (const std::size_t end : group_ends_) {
        const auto own_weights = scaled_to_one(std::span(weights_).subspan(first, end - first));
        const WeightedValues group({values.data() + first, end - first}, own_weights);
        bounds.add(group.percentile(0.95));
        first = end;
    }
    return bounds.sd() == 0 ? 0 : bounds.sd() / std::abs(bounds.mean()) / std::sqrt(sample_groups);
}

}  // namespace freeboard::inline floods
