#include "frequency/ensemble.hpp"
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
