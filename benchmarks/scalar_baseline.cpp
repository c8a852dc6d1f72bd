// Times plain RK4 on the floods of configs/throughput.yaml, each through all 192 steps.
// Prints the seconds for one routing, then the mean peak level of each cell.

#include <chrono>
#include <cmath>
#include <cstdio>
#include <numbers>
#include <random>
#include <vector>

#include "plain_routing.hpp"

int main() {
    constexpr int samples = 10000;
    using plain::Sample;
    const auto shape = plain::unit_hydrograph();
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
                sum += plain::peak_level<false>(sample, shape);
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
