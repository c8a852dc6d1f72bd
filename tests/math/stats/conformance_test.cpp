#include <boost/math/quadrature/tanh_sinh.hpp>
#include <cmath>
#include <set>

#include "math/stats/families.hpp"
#include "support/checks.hpp"

using namespace freeboard;

namespace {

struct Case {
    std::string family;
    Parameters parameters;
};

std::vector<Case> cases() {
    std::vector<Case> all{{"normal", {{"mean", 3}, {"sd", 2}}},
                          {"gumbel", {{"mean", 30}, {"cv", 0.2}}},
                          {"rayleigh", {{"scale", 4}}},
                          {"uniform", {{"min", 0}, {"max", 5}}}};
    for (const double skew : {-1.5, -0.3, -0.0099, -1e-5, 0.0, 1e-9, 0.0101, 0.4, 1.9}) {
        all.push_back({"pearson3", {{"mean", 10}, {"sd", 3}, {"skew", skew}}});
        all.push_back({"lognormal3", {{"mean", 10}, {"sd", 3}, {"skew", skew}}});
        all.push_back({"log_pearson3", {{"mean_log10", 2}, {"sd_log10", 0.08}, {"skew", skew}}});
    }
    for (const double xi : {-0.2, -1e-3, -1e-9, 0.0, 1e-6, 0.004, 0.2}) {
        for (const char* family : {"gev", "generalized_logistic", "generalized_pareto"}) {
            all.push_back({family, {{"location", 0}, {"scale", 3}, {"xi", xi}}});
        }
    }
    for (const double shape : {0.8, 2.0, 7.0, 600.0}) {
        all.push_back({"gamma", {{"scale", 3}, {"shape", shape}}});
        all.push_back({"weibull", {{"scale", 3}, {"shape", shape}}});
        all.push_back({"weibull3", {{"location", 1}, {"scale", 3}, {"shape", shape + 0.5}}});
        all.push_back({"pearson5", {{"scale", 3}, {"shape", shape + 5}}});
        all.push_back({"log_logistic", {{"scale", 3}, {"shape", shape + 5}}});
        all.push_back({"lognormal", {{"mean", 3}, {"cv", 1 / shape}}});
        all.push_back(
            {"generalized_gamma", {{"scale", 3}, {"shape", shape}, {"power", shape < 5 ? 1.7 : -1.2}}});
    }
    for (const double mode : {0.0, 1.0, 5.0}) {
        all.push_back({"triangular", {{"min", 0}, {"mode", mode}, {"max", 5}}});
        all.push_back({"pert", {{"min", 0}, {"mode", mode}, {"max", 5}}});
    }
    return all;
}

/// Over the density alone, in pieces, so that it shares nothing with the moment formulas.
double expectation(const Distribution& distribution, double centre, int power) {
    static boost::math::quadrature::tanh_sinh<double> rule;
    std::set<double> edges;
    for (const double p : {1e-40, 1e-25, 1e-15, 1e-8, 1e-3, 0.2, 0.5}) {
        edges.insert({distribution.quantile(p), distribution.upper_quantile(p)});
    }
    double sum = 0;
    for (auto high = std::next(edges.begin()); high != edges.end(); ++high) {
        const double low = *std::prev(high);
        const double width = *high - low;
        sum += width * rule.integrate(
                           [&](double t) {
                               return std::pow(low + t * width - centre, power) *
                                      distribution.density(low + t * width);
                           },
                           0.0, 1.0, 1e-10);
    }
    return sum;
}

void check_inversion(const Distribution& distribution) {
    for (const double p : {1e-15, 1e-12, 1e-7, 1e-3, 0.3, 0.5, 0.9}) {
        CAPTURE(p);
        // Beside a finite end, neighbouring doubles can differ in probability by more than p.
        const double lower = distribution.quantile(p);
        const double upper = distribution.upper_quantile(p);
        const double lower_gap = 2e-15 * std::abs(lower);
        const double upper_gap = 2e-15 * std::abs(upper);
        const double shift = 2e-15 * std::abs(distribution.mean()) * (std::abs(lower) > 1e-3 ? 1 : 0);
        CHECK(distribution.cdf(lower - lower_gap - shift) <= p * (1 + 1e-9));
        CHECK(distribution.cdf(lower + lower_gap + shift) >= p * (1 - 1e-9));
        CHECK(distribution.exceedance(upper + upper_gap + shift) <= p * (1 + 1e-9));
        CHECK(distribution.exceedance(upper - upper_gap - shift) >= p * (1 - 1e-9));
    }
    CHECK_THAT(distribution.cdf(distribution.from_normal(1.5)), within(0.9331927987311419, 1e-10));
}

void check_moments(const Distribution& distribution) {
    const double mean = distribution.mean();
    const double sd = distribution.sd();
    CHECK_THAT(expectation(distribution, 0, 0), within(1, 1e-8));
    CHECK_THAT(expectation(distribution, mean, 1) / sd, within(0, 1e-7));
    CHECK_THAT(std::sqrt(expectation(distribution, mean, 2)), within_share(sd, 1e-7));
    CHECK_THAT(expectation(distribution, mean, 3) / std::pow(sd, 3), within(distribution.skew(), 1e-5));
}

}  // namespace

TEST_CASE("every family conforms") {
    std::set<std::string> covered;
    for (const auto& each : cases()) {
        const Distribution distribution = make_distribution(each.family, each.parameters);
        CAPTURE(each.family, distribution.sd(), distribution.skew());
        covered.insert(each.family);
        check_inversion(distribution);
        check_moments(distribution);
        if (each.parameters.contains("mean") && each.parameters.contains("skew")) {
            CHECK_THAT(distribution.mean(), within(10, 1e-9));
            CHECK_THAT(distribution.sd(), within(3, 1e-9));
            CHECK_THAT(distribution.skew(), within(each.parameters.at("skew"), 1e-6));
        }
    }
    CHECK(covered.size() == family_names().size());
}

TEST_CASE("a truncated distribution conforms, also far out in a tail") {
    const Distribution normal = make_distribution("normal", {{"mean", 20}, {"sd", 1}});
    for (const auto& [min, max] : {std::pair{19.0, 22.0}, {25.0, HUGE_VAL}, {-HUGE_VAL, 16.0}}) {
        check_inversion(normal.truncated(min, max));
        check_moments(normal.truncated(min, max));
    }
}

TEST_CASE("a moment that does not exist is infinite") {
    const auto gev = [](double xi) {
        return make_distribution("gev", {{"location", 0}, {"scale", 1}, {"xi", xi}});
    };
    CHECK(std::isinf(gev(0.4).skew()));
    CHECK(std::isinf(gev(0.6).sd()));
    CHECK(std::isinf(gev(1.1).mean()));
}
