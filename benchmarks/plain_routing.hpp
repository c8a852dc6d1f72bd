#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

/// Plain RK4 through the dam of configs/throughput.yaml. It shares no code with the product.
namespace plain {

constexpr std::array<double, 8> levels{100, 105, 110, 115, 120, 123, 126, 130};
constexpr std::array<double, 8> storages{0, 0.9e6, 4.6e6, 12e6, 24e6, 33.5e6, 45e6, 63e6};
constexpr std::size_t steps = 192;
constexpr double step = 900;
constexpr double sill = 120;

struct Sample {
    double flood;
    double level;
    double conveyance;
};

inline double interpolate(const std::array<double, 8>& from, const std::array<double, 8>& to, double x) {
    std::size_t i = 0;
    while (i + 2 < from.size() && x >= from[i + 1]) {
        ++i;
    }
    return to[i] + (x - from[i]) * ((to[i + 1] - to[i]) / (from[i + 1] - from[i]));
}

/// At every half step.
inline std::vector<double> unit_hydrograph() {
    std::vector<double> shape;
    for (std::size_t i = 0; i <= 2 * steps; ++i) {
        const double time = static_cast<double>(i) * step / 2 / (9 * 3600);
        shape.push_back(std::pow(time * std::exp(1 - time), 4));
    }
    return shape;
}

template <bool stops_at_peak>
double peak_level(const Sample& sample, const std::vector<double>& shape) {
    const auto net = [&](std::size_t half_step, double storage) {
        const double head = interpolate(storages, levels, storage) - sill;
        return sample.flood * shape[half_step] - (head > 0 ? sample.conveyance * head * std::sqrt(head) : 0);
    };
    double storage = interpolate(levels, storages, sample.level);
    double peak = storage;
    for (std::size_t i = 0; i < 2 * steps; i += 2) {
        const double k1 = net(i, storage);
        if (stops_at_peak && k1 < 0 && shape[i + 1] < shape[i]) {
            break;
        }
        const double k2 = net(i + 1, storage + step / 2 * k1);
        const double k3 = net(i + 1, storage + step / 2 * k2);
        const double k4 = net(i + 2, storage + step * k3);
        storage += step / 6 * (k1 + 2 * k2 + 2 * k3 + k4);
        peak = std::max(peak, storage);
    }
    return interpolate(storages, levels, peak);
}

}  // namespace plain
