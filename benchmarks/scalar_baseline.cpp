// Times plain RK4 on the floods of configs/throughput.yaml, each through all 192 steps. It shares no code
// with the product. Prints the seconds for one routing, then the mean peak level of each cell.

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <numbers>
#include <random>
#include <vector>

namespace {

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

double interpolate(const std::array<double, 8>& from, const std::array<double, 8>& to, double x) {
    std::size_t i = 0;
    while (i + 2 < from.size() && x >= from[i + 1]) {
        ++i;
    }
    return to[i] + (x - from[i]) * ((to[i + 1] - to[i]) / (from[i + 1] - from[i]));
}

/// `shape` holds the unit hydrograph at every half step.
double peak_level(const Sample& sample, const std::vector<double>& shape) {
    const auto net = [&](std::size_t half_step, double storage) {
        const double head = interpolate(storages, levels, storage) - sill;
        return sample.flood * shape[half_step] - (head > 0 ? sample.conveyance * head * std::sqrt(head) : 0);
    };
    double storage = interpolate(levels, storages, sample.level);
    double peak = storage;
    for (std::size_t i = 0; i < 2 * steps; i += 2) {
        const double k1 = net(i, storage);
        const double k2 = net(i + 1, storage + step / 2 * k1);
        const double k3 = net(i + 1, storage + step / 2 * k2);
        const double k4 = net(i + 2, storage + step * k3);
        storage += step / 6 * (k1 + 2 * k2 + 2 * k3 + k4);
        peak = std::max(peak, storage);
    }
    return interpolate(storages, levels, peak);
}

}  // namespace

int main() {
    constexpr int samples = 10000;
    std::vector<double> shape;
    for (std::size_t i = 0; i <= 2 * steps; ++i) {
        const double time = static_cast<double>(i) * step / 2 / (9 * 3600);
        shape.push_back(std::pow(time * std::exp(1 - time), 4));
    }
    std::mt19937_64 generator(1);
    std::normal_distribution<double> normal;
    std::vector<double> means;
    std::chrono::duration<double> elapsed{};
    for (const auto& [mean, sd] : {std::pair{330.0, 22.0}, {560, 70}, {860, 150}}) {
        const double scale = sd * std::sqrt(6.0) / std::numbers::pi;
        std::extreme_value_distribution<double> flood(mean - std::numbers::egamma * scale, scale);
        for (const double level : {112, 116, 119, 121}) {
            std::vector<Sample> drawn(samples);
            for (Sample& sample : drawn) {
                sample = {flood(generator), level + 0.9 * normal(generator),
                          30 * (2 + 0.08 * normal(generator))};
            }
            // Only the routing is timed, which favours the baseline.
            const auto start = std::chrono::steady_clock::now();
            double sum = 0;
            for (const Sample& sample : drawn) {
                sum += peak_level(sample, shape);
            }
            elapsed += std::chrono::steady_clock::now() - start;
            means.push_back(sum / samples);
        }
    }
    std::printf("%g\n", elapsed.count() / static_cast<double>(means.size()) / samples);
    for (const double mean : means) {
        std::printf("%.6f\n", mean);
    }
}
