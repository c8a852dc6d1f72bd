#include "hydraulics/wind.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/constants.hpp"

namespace freeboard {
namespace {

double hughes_runup(const Waves& waves, double depth, double tan_slope) {
    const double log_relative_height = std::log(waves.height / depth);
    const double a1 = 0.1804 * std::exp(-0.391 * log_relative_height);
    const double log_momentum_flux = std::log(0.6392) + 2.0256 * log_relative_height -
                                     a1 * std::log(depth / (gravity * waves.period * waves.period));
    return 3.84 * depth * tan_slope * std::exp(log_momentum_flux / 2);
}

double eurotop_runup(const Waves& waves, double tan_slope) {
    const double wavelength = gravity * waves.period * waves.period / (2 * std::numbers::pi);
    const double surf_similarity = tan_slope / std::sqrt(waves.height / wavelength);
    const double breaking = 1.65 * surf_similarity;
    // The limit is for surging waves; on a very flat slope its formula would turn negative.
    return waves.height *
           (surf_similarity < 1 ? breaking : std::min(breaking, 4 - 1.5 / std::sqrt(surf_similarity)));
}

}  // namespace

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
    return exposure_.roughness_factor * (exposure_.model == RunupModel::hughes
                                             ? hughes_runup(waves_, depth, tan_slope)
                                             : eurotop_runup(waves_, tan_slope));
}

}  // namespace freeboard
