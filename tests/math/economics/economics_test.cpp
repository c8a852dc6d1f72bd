#include <algorithm>
#include <cmath>

#include "math/economics/budget.hpp"
#include "math/economics/damage_table.hpp"
#include "math/economics/discounting.hpp"
#include "math/economics/optimum.hpp"
#include "math/stats/random_stream.hpp"
#include "support/checks.hpp"

using namespace freeboard;

TEST_CASE("capital recovery factors are those of the interest tables") {
    CHECK_THAT(capital_recovery_factor(0.05, 30), within(0.06505, 5e-6));
    CHECK_THAT(capital_recovery_factor(1e-12, 40), within(0.025, 1e-10));
    CHECK(capital_recovery_factor(0, 40) == 0.025);
}

TEST_CASE("a sampled damage curve is never negative or falling") {
    for (const std::vector<double>& sd : {std::vector{50.0, 50.0, 50.0}, {0.0, 50.0, 0.1}}) {
        const DamageTable table({1, 2, 3}, {0, 10, 20}, sd, Beyond::flat);
        double mean_sum = 0;
        for (int i = -160; i <= 160; ++i) {
            const double z = i / 20.0;
            const auto damages = table.sample(z).y();
            REQUIRE(damages.front() >= 0);
            REQUIRE(std::ranges::is_sorted(damages));
            mean_sum +=
                (damages[0] + damages[1] + damages[2]) * std::exp(-z * z / 2) / std::sqrt(2 * M_PI) / 20;
        }
        // Clipping a normal would have raised this to 76.
        CHECK_THAT(mean_sum, within(30, 1e-3));
    }
}

TEST_CASE("the budget buys what brute force would") {
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        const RandomStream stream(seed);
        std::uint64_t position = 0;
        std::vector<std::vector<Purchase>> groups(1 + seed % 7);
        for (auto& group : groups) {
            for (int i = 0; i < 3; ++i) {
                const double cost = std::floor(20 * stream.uniform(position++));
                // Benefits that follow the costs closely are the hard case.
                group.push_back({cost, seed % 2 == 0 ? cost + stream.uniform(position++)
                                                     : std::exp(-20 * stream.uniform(position++))});
            }
        }
        const double budget =
            std::floor(10 * static_cast<double>(groups.size()) * stream.uniform(position++));
        const auto total_of = [&](const auto& pick) {
            Purchase total;
            for (std::size_t g = 0; g < groups.size(); ++g) {
                const Purchase each = pick(g) < 3 ? groups[g][pick(g)] : Purchase{};
                total = {total.cost + each.cost, total.benefit + each.benefit};
            }
            return total;
        };
        double best = 0;
        for (std::size_t code = 0; code < 1U << (2 * groups.size()); ++code) {
            const Purchase total = total_of([=](std::size_t g) { return code >> (2 * g) & 3U; });
            best = total.cost <= budget ? std::max(best, total.benefit) : best;
        }
        const BudgetChoice choice = spend_budget(groups, budget);
        const Purchase bought = total_of([&](std::size_t g) { return choice.chosen[g].value_or(3); });
        CAPTURE(seed);
        CHECK((bought.cost <= budget && choice.possible_gain == 0));
        CHECK_THAT(bought.benefit, within_share(best, 1e-10));
    }
}

TEST_CASE("the optimum lies between the options, or is flagged at their edge") {
    const auto cost = [](double x) { return x + 9 / x; };
    const Optimum inside = find_optimum({1, 2, 4, 8}, {cost(1), cost(2), cost(4), cost(8)}, cost);
    CHECK((inside.best_option == 2 && !inside.at_edge));
    CHECK_THAT(inside.place, within(3, 1e-4));
    const Optimum edge = find_optimum({1, 2}, {cost(1), cost(2)}, cost);
    CHECK((edge.place == 2 && edge.at_edge));
}
