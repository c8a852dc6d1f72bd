#include "floods/frequency/ensemble.hpp"
#include "math/stats/random_stream.hpp"
#include "support/checks.hpp"

namespace freeboard {

TEST_CASE("a member of double weight counts as two members") {
    std::vector<double> values;
    std::vector<double> weights;
    std::vector<double> repeated;
    for (int i = 0; i < 45; ++i) {
        values.push_back(i * 17 % 45);
        weights.push_back(1 + i % 2);
        repeated.insert(repeated.end(), 1 + i % 2, values.back());
    }
    const Ensemble ensemble(std::vector<Distribution>(values.size()), weights);
    const Spread weighted = ensemble.spread(values);
    const Spread even = spread_of(repeated);
    CHECK(weighted.mean == Approx(even.mean));
    CHECK(weighted.lower == even.lower);
    CHECK(weighted.upper == even.upper);
    std::vector<double> sampled;
    for (const std::size_t member : ensemble.even_sample(repeated.size())) {
        sampled.push_back(values[member]);
    }
    CHECK(sampled == repeated);
}

TEST_CASE("bounds and percentiles that are found by selection are those of a sort") {
    for (const std::size_t count : {1, 2, 7, 19, 20, 161, 400, 2048}) {
        // Few steps make many ties.
        for (const double steps : {1.0, 30.0, 1e9}) {
            CAPTURE(count, steps);
            std::vector<double> values(count);
            RandomStream(count).fill_uniform(0, values);
            std::ranges::for_each(values, [=](double& value) { value = std::round(value * steps); });
            std::vector<double> sorted = values;
            std::ranges::sort(sorted);
            CHECK(spread_of(values).lower == sorted[count / 20]);
            CHECK(spread_of(values).upper == sorted[count - 1 - count / 20]);
            for (const double share : {0.0, 0.05, 0.5, 0.95, 1.0}) {
                CHECK(select_percentile(values, share) == percentile(sorted, share));
            }
        }
    }
}

TEST_CASE("a scaled ensemble has the mean and the bounds of a lognormal factor") {
    const Ensemble ensemble = Ensemble::scaled(Distribution(1.0), 0.5);
    std::vector<double> factors;
    for (std::size_t member = 0; member < ensemble.size(); ++member) {
        factors.push_back(ensemble.curve(member).mean());
    }
    const Spread spread = ensemble.spread(factors);
    CHECK(spread.mean == Approx(std::exp(0.125)).epsilon(1e-4));
    CHECK(spread.lower == Approx(std::exp(-0.5 * 1.6448536)));
    CHECK(spread.upper == Approx(std::exp(0.5 * 1.6448536)));
}

}  // namespace freeboard
