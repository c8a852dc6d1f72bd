#include "math/reliability/importance_sampler.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <utility>

#include "math/stats/bulk_math.hpp"
#include "math/stats/normal.hpp"
#include "math/stats/running_moments.hpp"
#include "math/stats/sampler.hpp"

namespace freeboard::inline math {
namespace {

constexpr std::size_t replicate_count = 32;
constexpr std::size_t max_climbs = 10;
constexpr std::size_t max_pilots = 4;
constexpr std::size_t max_batch = 1U << 16U;
constexpr std::size_t max_samples = 1U << 22U;
/// A region with a smaller share of the mass gets no samples of its own.
constexpr double negligible_share = 1e-5;
/// No effort goes into the precision of results far below the 1e-15 that is promised.
constexpr double negligible_probability = 1e-20;

double distance(const Position& a, const Position& b) {
    return std::sqrt(std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0, std::plus{},
                                           [](double x, double y) { return (x - y) * (x - y); }));
}

bool is_near(const std::vector<Position>& centres, const Position& position, double limit) {
    return std::ranges::any_of(centres,
                               [&](const Position& centre) { return distance(centre, position) < limit; });
}

/// log of N(x; centre, spread) / N(x; 0, 1), less the constant -dimensions · log(spread).
double log_ratio(const Points& points, std::size_t point, const Position& centre, double spread) {
    double sum = 0;
    for (std::size_t axis = 0; axis < centre.size(); ++axis) {
        const double x = points(point, axis);
        const double standard = (x - centre[axis]) / spread;
        sum += (x * x - standard * standard) / 2;
    }
    return sum;
}

}  // namespace

ImportanceSampler::ImportanceSampler(std::size_t dimensions, double radius, RandomStream stream)
    : dimensions_(dimensions),
      // A little wider than the normal itself, so that the weights fade in the tails.
      spread_(1 + 0.35 / std::sqrt(static_cast<double>(dimensions))),
      wide_spread_(std::max(spread_, std::sqrt(1 + radius * radius / (2 * static_cast<double>(dimensions))))),
      unit_count_(std::bit_ceil(16 * dimensions + 16)),
      stream_(stream),
      mixture_{wide_component(unit_count_)} {}

ImportanceSampler ImportanceSampler::plain(std::size_t dimensions, RandomStream stream) {
    ImportanceSampler sampler(dimensions, 0, stream);
    sampler.mixture_.front().spread = 1;
    return sampler;
}

ImportanceSampler ImportanceSampler::adapted_along_axes(const BatchFunction& integrand,
                                                        std::size_t dimensions, RandomStream stream) {
    constexpr std::size_t probes = 8;
    Points points(2 * dimensions * probes, dimensions);
    for (std::size_t i = 0; i < points.count(); ++i) {
        points(i, i / probes / 2) =
            (i / probes % 2 == 0 ? 1.25 : -1.25) * static_cast<double>(i % probes + 1);
    }
    auto masses = integrand(points);
    for (std::size_t i = 0; i < masses.size(); ++i) {
        masses[i] *= std::exp(normal_log_density(points(i, i / probes / 2)));
    }
    // Every local maximum counts, since a far region may hide behind the slope of a near one.
    const double heaviest = std::ranges::max(masses);
    std::vector<Position> seeds{Position(dimensions)};
    double radius = heaviest > 0 ? 3 : 8;
    for (std::size_t i = 0; i < masses.size(); ++i) {
        if (i % probes > 0 && masses[i] > masses[i - 1] &&
            (i % probes + 1 == probes || masses[i] >= masses[i + 1]) && masses[i] > 1e-8 * heaviest) {
            seeds.push_back(points.point(i));
            radius = std::max(radius, std::abs(points(i, i / probes / 2)));
        }
    }
    ImportanceSampler sampler(dimensions, std::min(radius, 8.0), stream);
    sampler.adapt(integrand, seeds);
    return sampler;
}

ImportanceSampler::Component ImportanceSampler::wide_component(std::size_t count) const {
    return {Position(dimensions_), wide_spread_, count};
}

Points ImportanceSampler::draw(const Mixture& mixture, const std::vector<RandomStream>& replicates,
                               std::size_t skipped_rounds, std::size_t rounds) const {
    std::size_t per_round = 0;
    for (const auto& component : mixture) {
        per_round += component.count;
    }
    Points points(replicates.size() * rounds * per_round, dimensions_);
    std::size_t first = 0;
    for (const auto& replicate : replicates) {
        for (std::size_t k = 0; k < mixture.size(); ++k) {
            const auto& [centre, spread, count] = mixture[k];
            for (std::size_t axis = 0; axis < dimensions_; ++axis) {
                const auto values = points.column(axis).subspan(first, rounds * count);
                UniformColumn(SamplingMethod::sobol, 0, axis, replicate.branch(k * dimensions_ + axis))
                    .fill(skipped_rounds * count, values);
                take_normal_quantiles(values);
                for (double& value : values) {
                    value = centre[axis] + spread * value;
                }
            }
            first += rounds * count;
        }
    }
    return points;
}

std::vector<double> ImportanceSampler::density_ratios(const Mixture& mixture, const Points& points,
                                                      Points* parts) {
    double total_count = 0;
    for (const auto& component : mixture) {
        total_count += static_cast<double>(component.count);
    }
    std::vector<double> ratios(points.count());
    for (std::size_t k = 0; k < mixture.size(); ++k) {
        const auto& [centre, spread, count] = mixture[k];
        const double log_constant = std::log(static_cast<double>(count) / total_count) -
                                    static_cast<double>(centre.size()) * std::log(spread);
        for (std::size_t i = 0; i < points.count(); ++i) {
            const double part =
                std::exp(std::min(log_constant + log_ratio(points, i, centre, spread), 600.0));
            ratios[i] += part;
            if (parts != nullptr) {
                (*parts)(i, k) = part;
            }
        }
    }
    return ratios;
}

std::vector<Position> ImportanceSampler::climb(const BatchFunction& integrand,
                                               std::vector<Position> centres) const {
    std::vector<Position> settled;
    for (std::size_t round = 0; !centres.empty(); ++round) {
        Mixture climbers;
        for (auto& centre : std::exchange(centres, {})) {
            climbers.push_back({std::move(centre), spread_, unit_count_ / 2});
        }
        const Points points = draw(climbers, {stream_.branch("climb").branch(round)}, 0, 1);
        const auto values = integrand(points);

        // Each moves to the weighted mean of its own points, so a large region cannot pull it off a small
        // one.
        std::size_t i = 0;
        for (const auto& [centre, spread, count] : climbers) {
            Position mean(dimensions_);
            double mass = 0;
            for (const std::size_t end = i + count; i < end; ++i) {
                const double weight = values[i] * std::exp(-log_ratio(points, i, centre, spread));
                mass += weight;
                for (std::size_t axis = 0; axis < dimensions_ && weight > 0; ++axis) {
                    mean[axis] += weight / mass * (points(i, axis) - mean[axis]);
                }
            }
            if (mass > 0 && !is_near(settled, mean, 1) && !is_near(centres, mean, 1)) {
                (distance(mean, centre) < 0.6 || round + 1 == max_climbs ? settled : centres).push_back(mean);
            }
        }
    }
    return settled;
}

/// One pilot sample. Returns true, with a centre added, if it met mass that the centres cover badly.
bool ImportanceSampler::share_out(const BatchFunction& integrand, std::vector<Position>& centres,
                                  std::size_t round) {
    Mixture pilot{wide_component(unit_count_ << (centres.empty() ? round + 1 : 1))};
    for (const auto& centre : centres) {
        pilot.push_back({centre, spread_, unit_count_});
    }
    const Points points = draw(pilot, {stream_.branch("pilot").branch(round)}, 0, 1);
    auto weights = integrand(points);
    Points parts(points.count(), pilot.size());
    const auto ratios = density_ratios(pilot, points, &parts);
    std::ranges::transform(weights, ratios, weights.begin(), std::divides{});
    const double mass = std::accumulate(weights.begin(), weights.end(), 0.0);
    if (!(mass > 0)) {
        return true;
    }

    const auto units = static_cast<double>(unit_count_);
    mixture_ = {wide_component(unit_count_ / 8)};
    for (std::size_t k = 0; k < pilot.size(); ++k) {
        double share = 0;
        for (std::size_t i = 0; i < weights.size(); ++i) {
            share += weights[i] / mass * parts(i, k) / ratios[i];
        }
        // Sobol points balance in powers of two.
        const auto count = std::bit_ceil(std::max<std::size_t>(2, static_cast<std::size_t>(share * units)));
        if (k == 0) {
            mixture_[0].count = std::max(mixture_[0].count, count / 2);
        } else if (share > negligible_share) {
            mixture_.push_back({pilot[k].centre, spread_, count});
        }
    }

    const auto heaviest = std::ranges::max_element(weights);
    const auto position = points.point(static_cast<std::size_t>(heaviest - weights.begin()));
    if (*heaviest / mass < 6 / units || is_near(centres, position, 1)) {
        return false;
    }
    const auto climbed = climb(integrand, {position});
    const bool new_region = !climbed.empty() && !is_near(centres, climbed.front(), 1);
    centres.push_back(new_region ? climbed.front() : position);
    return true;
}

void ImportanceSampler::adapt(const BatchFunction& integrand, const std::vector<Position>& seeds) {
    auto centres = climb(integrand, seeds);
    std::size_t round = 0;
    while (share_out(integrand, centres, round) && round < max_pilots) {
        ++round;
    }
}

Estimate ImportanceSampler::integrate(const BatchFunction& integrand, double known, double target_cv,
                                      const std::function<void(std::span<const double>)>& on_weights,
                                      double enough) const {
    std::vector<RandomStream> replicates;
    for (std::size_t r = 0; r < replicate_count; ++r) {
        replicates.push_back(stream_.branch("replicate").branch(r));
    }
    std::vector<double> sums(replicate_count);
    std::size_t rounds_done = 0;
    std::size_t samples = 0;
    while (true) {
        const std::size_t rounds_wanted = std::max<std::size_t>(1, 2 * rounds_done);
        while (rounds_done < rounds_wanted) {
            const std::size_t rounds = std::clamp<std::size_t>(
                max_batch * rounds_done / std::max<std::size_t>(samples, 1), 1, rounds_wanted - rounds_done);
            const Points points = draw(mixture_, replicates, rounds_done, rounds);
            const auto values = integrand(points);
            auto weights = density_ratios(mixture_, points);
            for (std::size_t i = 0; i < values.size(); ++i) {
                weights[i] = 1 / weights[i];
                sums[i * replicate_count / values.size()] += values[i] * weights[i];
            }
            if (on_weights) {
                on_weights(weights);
            }
            rounds_done += rounds;
            samples += values.size();
        }

        RunningMoments means;
        for (const double sum : sums) {
            means.add(sum * replicate_count / static_cast<double>(samples));
        }
        const double result = known + means.mean();
        // Replicates that all agree may still have missed a share too small for any of their points to meet.
        const double unseen = std::max(known, 0.0) / static_cast<double>(2 * samples);
        const double error = std::max(means.standard_error(), unseen);
        const bool converged = error <= std::max(enough, target_cv * std::abs(result)) ||
                               std::abs(result) < negligible_probability;
        if (converged || samples >= max_samples) {
            return {result, error, converged};
        }
    }
}

}  // namespace freeboard::inline math
