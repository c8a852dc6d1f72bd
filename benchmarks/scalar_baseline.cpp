// Times the scalar router on the floods of configs/throughput.yaml, each through all 192 steps.
// Prints the seconds for one routing, then the mean peak level of each cell.

#include <fmt/core.h>

#include <cstdlib>
#include <random>
#include <vector>

#include "core/stopwatch.hpp"
#include "freeboard/stats/distribution.hpp"
#include "hydraulics/scalar_router.hpp"

int main(int argc, char** argv) {
    using namespace freeboard;
    const long samples = argc > 1 ? std::strtol(argv[1], nullptr, 10) : 20000;
    const Reservoir reservoir({100, 105, 110, 115, 120, 123, 126, 130},
                              {0, 0.9e6, 4.6e6, 12e6, 24e6, 33.5e6, 45e6, 63e6});
    const Schedule schedule(Hydrograph::gamma(9 * 3600, 4), {RoutingMethod::rk4, 900, 48 * 3600});

    struct Sample {
        double flood;
        double level;
        Weir weir;
    };
    std::mt19937_64 generator(1);
    std::normal_distribution<double> normal;
    std::vector<double> means;
    double seconds = 0;
    for (const auto& [mean, sd] : {std::pair{330.0, 22.0}, {560, 70}, {860, 150}}) {
        const Distribution flood = make_distribution("gumbel", {{"mean", mean}, {"sd", sd}});
        for (const double level : {112, 116, 119, 121}) {
            std::vector<Sample> drawn;
            for (long i = 0; i < samples; ++i) {
                drawn.push_back({flood.from_normal(normal(generator)),
                                 level + 0.9 * normal(generator),
                                 {120, 30 * (2 + 0.08 * normal(generator))}});
            }
            // Only the routing is timed, which favours the baseline.
            const Stopwatch clock;
            double sum = 0;
            for (const auto& sample : drawn) {
                sum += route_flood(reservoir, {&sample.weir, 1}, schedule, sample.flood, sample.level)
                           .peak_level;
            }
            seconds += clock.seconds();
            means.push_back(sum / static_cast<double>(samples));
        }
    }
    fmt::print("{}\n", seconds / static_cast<double>(means.size()) / static_cast<double>(samples));
    for (const double mean : means) {
        fmt::print("{}\n", mean);
    }
}
