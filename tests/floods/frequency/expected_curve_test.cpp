#include <cmath>

#include "floods/frequency/bootstrap_curve.hpp"
#include "floods/yearly/flood_ladder.hpp"
#include "math/stats/normal.hpp"
#include "support/checks.hpp"

namespace freeboard {
namespace {

BootstrapCurve bootstrapped(std::string_view family, const Member& member, std::size_t years, int seed = 1) {
    return BootstrapCurve({.estimator = {&fit_family(family), FitMethod::moments},
                           .sample = plain_design(years),
                           .fit = {},
                           .distribution = fit_family(family).distribution(member),
                           .replicate_count = 2048,
                           .stream = RandomStream(seed)});
}

/// The weights of the floods above one.
FloodLadder::Weights floods_past(const FloodLadder& ladder, double flood) {
    FloodLadder::Weights weights(FloodLadder::size);
    const double score = -normal_quantile(ladder.scale().exceedance(flood));
    ladder.add_floods_above({score, ladder.chance_above(score)}, 1, weights);
    return weights;
}

}  // namespace

TEST_CASE("the mean chance of a bootstrap of normal records is that of its closed form, within its error") {
    // The refitted mean is normal and the variance is chi-square, so one integral gives the mean chance.
    constexpr double years = 20;
    const Distribution variance =
        make_distribution("gamma", {{"mean", 1}, {"sd", std::sqrt(2 / (years - 1))}});
    const double score = GENERATE(2.5, 5.5, 7.5);
    double exact = 0;
    for (int i = 1; i < 2000; ++i) {
        exact += variance.density(i / 200.0) / 200 * normal_cdf(-score / std::sqrt(i / 200.0 + 1 / years));
    }
    constexpr int seeds = 6;
    double squares = 0;
    double stated = 0;
    for (int seed = 0; seed < seeds; ++seed) {
        const EnsemblePointer ensemble = bootstrapped("normal", {100, 10}, 20, seed).ensemble();
        const Spread spread = ensemble->spread(ensemble->chances_above(100 + 10 * score));
        CHECK_THAT(spread.mean, within_share(exact, 0.05));
        squares += std::pow(spread.mean - exact, 2);
        stated += std::pow(spread.mean_se, 2);
    }
    CHECK(std::sqrt(squares / stated) < 2);
    CHECK(std::sqrt(stated / seeds) < 0.03 * exact);
}

TEST_CASE("the expected curve of a lognormal flood with a lognormal error is lognormal") {
    const Distribution flood = fit_family("lognormal").distribution({0, 100, 0.6});
    const double sd = std::hypot(0.6, 0.4);
    const double cv = std::sqrt(std::expm1(0.4 * 0.4));
    const std::vector<double> values{flood.upper_quantile(0.1), flood.upper_quantile(0.01)};
    for (const FrequencyPointer& curve :
         {scaled_curve("lognormal", flood, 0.4),
          quantile_curve({10, 100}, values, {cv * values[0], cv * values[1]})}) {
        const Distribution expected = expected_curve(*curve);
        CHECK_THAT(expected.cdf(100 * std::exp(-3.72 * sd)), within_share(normal_cdf(-3.72), 0.005));
        for (const double score : {0.0, 2.3, 5.0, 7.95}) {
            CHECK_THAT(expected.exceedance(100 * std::exp(score * sd)),
                       within_share(normal_cdf(-score), 0.005));
        }
        const EnsemblePointer ensemble = curve->ensemble();
        CHECK(ensemble->spread(ensemble->chances_above(500)).mean_se == 0);
    }
}

TEST_CASE("the expected curve and the ladder go on past a fitted ceiling") {
    const BootstrapCurve curve = bootstrapped("log_pearson3", {5, 0.5, GENERATE(-1.2, -0.4)}, 25);
    const Distribution fitted = curve.distribution().value();
    const Distribution expected = expected_curve(curve);
    const FloodLadder ladder(curve);
    for (const double chance : {0.9999, 0.5, 1e-2, 1e-4, 1e-6, 1e-8, 1e-11, 1e-15}) {
        const double flood = expected.upper_quantile(chance);
        CAPTURE(chance, flood);
        CHECK_THAT(curve.ensemble()->expected_chance_above(flood), within_share(chance, 0.005));
        if (flood < 1000 * fitted.upper_quantile(0.01)) {
            const FloodLadder::Weights weights = floods_past(ladder, flood);
            CHECK_THAT(ladder.spread(weights).mean, within_share(chance, 0.01));
            CHECK_THAT(ladder.fitted(weights), within_share(fitted.exceedance(flood), 1e-3));
        }
    }
    CHECK(expected.upper_quantile(1e-15) > ceiling_of(fitted));
}

TEST_CASE("the expected curve keeps the dry years of a river, and a bound that every curve has") {
    std::vector<Distribution> members;
    for (const double top : {80.0, 100.0}) {
        members.push_back(make_distribution("uniform", {{"min", -top}, {"max", top}}));
    }
    const Distribution expected = expected_curve(*given_curve("uniform", members[0], members));
    CHECK(expected.upper_quantile(0.6) < 1e-6);
    CHECK_THAT(expected.exceedance(90), within_share(0.025, 0.005));
    CHECK_THAT(expected.upper_quantile(1e-15), within(100, 0.01));
}

}  // namespace freeboard
