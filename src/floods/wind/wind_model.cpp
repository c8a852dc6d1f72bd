#include "floods/wind/wind_model.hpp"

#include <algorithm>

namespace freeboard::inline floods {
namespace {

/// Stands for zero where a far tail of an input would divide by it. The reader warns of such tails.
constexpr double almost_zero = 1e-3;

}  // namespace

WindModel::WindModel(const WindLoad& load, RandomInputs& inputs)
    : model_(load.wind->runup),
      speed_(inputs.add("wind.speed", load.speed, Effect::loads)),
      fetch_(inputs.add("wind.fetch", load.wind->fetch, Effect::loads)),
      slope_(inputs.add("wind.upstream_slope", load.wind->upstream_slope, Effect::resists)),
      roughness_(inputs.add("wind.roughness_factor", load.wind->roughness_factor, Effect::loads)) {
    if (load.wind->mean_depth) {
        mean_depth_ = inputs.add("wind.mean_depth", *load.wind->mean_depth, Effect::resists);
    }
}

WindExposure WindModel::exposure(const Points& values, std::size_t point) const {
    return {values(point, speed_),
            values(point, fetch_),
            std::max(values(point, slope_), almost_zero),
            std::max(values(point, roughness_), 0.0),
            mean_depth_ ? std::optional(std::max(values(point, *mean_depth_), almost_zero)) : std::nullopt,
            model_};
}

std::vector<double> WindModel::rises(const Points& values, std::span<const double> depths) const {
    std::vector<double> result(values.count());
    WindRise rise{WindExposure{}};
    for (std::size_t i = 0; i < result.size(); ++i) {
        if (const WindExposure here = exposure(values, i); here != rise.exposure()) {
            rise = WindRise(here);
        }
        result[i] = rise.total(depths[i]);
    }
    return result;
}

std::vector<std::size_t> WindModel::columns() const {
    std::vector<std::size_t> all{speed_, fetch_, slope_, roughness_};
    if (mean_depth_) {
        all.push_back(*mean_depth_);
    }
    return all;
}

}  // namespace freeboard::inline floods
