#include "sites/failure/interpolation.hpp"

#include <algorithm>
#include <cmath>

#include "core/curve.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline sites {

namespace {

constexpr double least_probability = 1e-16;

double onto_scale(double probability, Interpolation scale) {
    if (scale == Interpolation::linear) {
        return probability;
    }
    probability = probability > 0 ? probability : least_probability;
    return scale == Interpolation::log ? std::log(probability)
                                       : normal_quantile(std::min(probability, 1 - least_probability));
}

double off_scale(double value, Interpolation scale) {
    if (scale == Interpolation::linear) {
        return value;
    }
    return scale == Interpolation::log ? std::exp(value) : normal_cdf(value);
}

}  // namespace

double interpolate(double from, double to, double share, Interpolation scale) {
    if (share == 0 || share == 1 || from == to) {
        return share == 1 ? to : from;
    }
    return off_scale(std::lerp(onto_scale(from, scale), onto_scale(to, scale), share), scale);
}

std::vector<double> interpolate(std::span<const double> knots, std::span<const double> values,
                                Interpolation scale, std::span<const double> loads) {
    std::vector<double> scaled(values.size());
    std::ranges::transform(values, scaled.begin(), [=](double value) { return onto_scale(value, scale); });
    std::vector<double> found(loads.size());
    std::ranges::transform(loads, found.begin(), [&](double load) {
        if (load <= knots.front() || load >= knots.back()) {
            return load <= knots.front() ? values.front() : values.back();
        }
        const std::size_t i = segment_of(knots, load);
        if (load == knots[i] || values[i] == values[i + 1]) {
            return values[i];
        }
        return off_scale(
            scaled[i] + (scaled[i + 1] - scaled[i]) * (load - knots[i]) / (knots[i + 1] - knots[i]), scale);
    });
    return found;
}

std::vector<double> subdivided(std::span<const double> knots, std::span<const double> values,
                               Interpolation scale) {
    constexpr double greatest_log_change = 0.1;
    std::vector<double> loads{knots.front()};
    for (std::size_t i = 1; i < knots.size(); ++i) {
        const double change = std::abs(onto_scale(values[i], Interpolation::log) -
                                       onto_scale(values[i - 1], Interpolation::log));
        const double most = scale == Interpolation::linear ? 32 : 400;
        const bool is_jump = just_below(knots[i]) <= knots[i - 1];
        const int parts = is_jump ? 1 : static_cast<int>(std::clamp(change / greatest_log_change, 4.0, most));
        for (int part = 1; part <= parts; ++part) {
            loads.push_back(std::lerp(knots[i - 1], knots[i], static_cast<double>(part) / parts));
        }
    }
    return loads;
}

double just_below(double load) {
    return load - 1e-9 * (1 + std::abs(load));
}

}  // namespace freeboard::inline sites
