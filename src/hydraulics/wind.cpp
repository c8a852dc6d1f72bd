#include "hydraulics/wind.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/constants.hpp"

namespace freeboard::inline hydraulics {
namespace {

double hughes_runup(const Waves& waves, double depth, double tan_slope) {
    const double log_relative_height = std::log(waves.height / depth);
    const double a1 = 0.1804 * std::exp(-0.391 * log_relative_height);
    const double log_momentum_flux = std::log(0.6392) + 2.0256 * log_relative_height -
                                     a1 * std::log(depth / (gravity * waves.period * waves.period));
    return 3.84 * depth * tan_slope * std::exp(log_momentum_flux / 2);
}

/// The spectral period of wind waves over their peak period.
constexpr double spectral_period_share = 0.9;

}  // namespace

double eurotop_runup(double height, double spectral_period, double tan_slope, double roughness_factor) {
    const double wavelength = gravity * spectral_period * spectral_period / (2 * std::numbers::pi);
    const double surf_similarity = tan_slope / std::sqrt(height / wavelength);
    const double breaking = 1.65 * roughness_factor * surf_similarity;
    if (surf_similarity < 1) {
        // The limit below is for surging waves; on so flat a slope its formula could turn negative.
        return height * breaking;
    }
    // A wave that surges feels less of the slope's roughness.
    const double surging_share = std::clamp((surf_similarity - 1.8) / (10 - 1.8), 0.0, 1.0);
    const double surging =
        std::lerp(roughness_factor, 1.0, surging_share) * (4 - 1.5 / std::sqrt(surf_similarity));
    return height * std::min(breaking, surging);
}

Waves fetch_limited_waves(double wind_speed, double fetch) {
    if (wind_speed <= 0 || fetch <= 0) {
        return {};
    }
    const double stress = 0.71 * std::pow(wind_speed, 1.23);
    const double relative_fetch = gravity * fetch / (stress * stress);
    const double cube_root = std::cbrt(relative_fetch);
    return {0.0016 * std::sqrt(relative_fetch) * stress * stress / gravity,
            0.2857 * cube_root * stress / gravity, 68.8 * cube_root * cube_root * stress / gravity};
}

WindRise::WindRise(const WindExposure& exposure)
    : exposure_(exposure),
      waves_(fetch_limited_waves(exposure.speed, exposure.fetch)),
      setup_times_depth_(waves_.height > 0 ? std::pow(3.6 * exposure.speed, 2) * exposure.fetch / 1000 / 62772
                                           : 0) {}

double WindRise::setup(double depth) const {
    if (depth <= 0) {
        return 0;
    }
    return exposure_.mean_depth ? setup_times_depth_ / *exposure_.mean_depth
                                : std::min(depth, setup_times_depth_ / (depth / 2));
}

bool WindRise::setup_is_limited(double depth) const {
    return !exposure_.mean_depth && depth > 0 && 2 * setup_times_depth_ > depth * depth;
}

double WindRise::runup(double depth) const {
    if (depth <= 0 || waves_.height == 0) {
        return 0;
    }
    const double tan_slope = 1 / exposure_.upstream_slope;
    if (exposure_.model == RunupModel::hughes) {
        return exposure_.roughness_factor * hughes_runup(waves_, depth, tan_slope);
    }
    return eurotop_runup(waves_.height, spectral_period_share * waves_.period, tan_slope,
                         exposure_.roughness_factor);
}

}  // namespace freeboard::inline hydraulics
