#include "risk/cascade/proposal.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/curve.hpp"
#include "math/stats/bulk_math.hpp"
#include "math/stats/normal.hpp"
#include "math/stats/sampler.hpp"

namespace freeboard::inline risk {

namespace {

constexpr double band_width = 0.125;
constexpr auto band_count = static_cast<std::size_t>((greatest_storm - least_storm) / band_width);

double middle_of(std::size_t band) {
    return least_storm + (static_cast<double>(band) + 0.5) * band_width;
}

}  // namespace

void YearProposal::add(double share, double storm_mean, double storm_sd, Shifts shifts) {
    std::vector<double> masses;
    for (std::size_t band = 0; band < band_count; ++band) {
        masses.push_back(std::exp(normal_log_density((middle_of(band) - storm_mean) / storm_sd)));
    }
    add(share, std::move(masses), std::move(shifts));
}

void YearProposal::add_all_storms(double share) {
    std::vector<double> masses;
    for (std::size_t band = 0; band < band_count; ++band) {
        // The stage curve runs from a score of 0 to one of 5.6.
        masses.push_back(middle_of(band) > -0.5 && middle_of(band) < 6.5 ? 1 : 0.15);
    }
    add(share, std::move(masses), {});
}

void YearProposal::add(double share, std::vector<double> masses, Shifts shifts) {
    const double factor = share / std::accumulate(masses.begin(), masses.end(), 0.0);
    auto part = std::ranges::find(parts_, shifts, &Part::shifts);
    if (part == parts_.end()) {
        part = parts_.insert(part, {std::vector<double>(band_count), std::move(shifts)});
    }
    for (std::size_t band = 0; band < band_count; ++band) {
        part->masses[band] += factor * masses[band];
    }
}

std::vector<double> YearProposal::masses_below() const {
    std::vector<double> below(band_count + 1);
    for (std::size_t band = 0; band < band_count; ++band) {
        below[band + 1] = below[band];
        for (const Part& part : parts_) {
            below[band + 1] += part.masses[band];
        }
    }
    return below;
}

Points YearProposal::draw(std::size_t count, std::size_t dimensions, RandomStream stream) const {
    const std::vector<double> below = masses_below();
    // The second coordinate picks the part.
    const Points uniforms = spread_uniforms(count, dimensions + 1, stream);
    Points points(count, dimensions);
    for (std::size_t axis = 1; axis < dimensions; ++axis) {
        std::ranges::copy(uniforms.column(axis + 1), points.column(axis).begin());
        take_normal_quantiles(points.column(axis));
    }
    for (std::size_t i = 0; i < count; ++i) {
        const double place = uniforms(i, 0) * below.back();
        const std::size_t band = segment_of(below, place);
        const double band_mass = below[band + 1] - below[band];
        points(i, 0) = middle_of(band) + band_width * ((place - below[band]) / band_mass - 0.5);

        std::size_t chosen = 0;
        for (double left = uniforms(i, 1) * band_mass;
             chosen + 1 < parts_.size() && left >= parts_[chosen].masses[band]; ++chosen) {
            left -= parts_[chosen].masses[band];
        }
        for (const auto& [axis, mean, sd] : parts_[chosen].shifts) {
            points(i, axis) = mean + sd * points(i, axis);
        }
    }
    return points;
}

std::vector<double> YearProposal::density_ratios(const Points& points) const {
    const double whole = masses_below().back();
    std::vector<double> ratios;
    for (std::size_t i = 0; i < points.count(); ++i) {
        const auto band =
            std::min(static_cast<std::size_t>((points(i, 0) - least_storm) / band_width), band_count - 1);
        double density = 0;
        for (const Part& part : parts_) {
            double log_ratio = 0;
            double spread = 1;
            for (const auto& [axis, mean, sd] : part.shifts) {
                log_ratio += (std::pow(points(i, axis), 2) - std::pow((points(i, axis) - mean) / sd, 2)) / 2;
                spread *= sd;
            }
            density += part.masses[band] * std::exp(std::min(log_ratio, 600.0)) / spread;
        }
        ratios.push_back(density / (std::exp(normal_log_density(points(i, 0))) * band_width * whole));
    }
    return ratios;
}

Points spread_uniforms(std::size_t count, std::size_t dimensions, RandomStream stream) {
    Points points(count, dimensions);
    for (std::size_t axis = 0; axis < dimensions; ++axis) {
        UniformColumn(axis < max_sobol_dimensions ? SamplingMethod::sobol : SamplingMethod::mc, 0, axis,
                      stream.branch(axis))
            .fill(0, points.column(axis));
    }
    return points;
}

}  // namespace freeboard::inline risk
