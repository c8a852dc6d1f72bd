#include <cmath>

#include "floods/frequency/estimators.hpp"
#include "support/checks.hpp"

using namespace freeboard;

TEST_CASE("every estimator recovers its family from that family's own quantiles") {
    for (const FitFamily& family : fit_families()) {
        const bool logarithmic = family.kind == FitFamily::Kind::logarithmic;
        const bool signed_shape = family.shapes.low < 0;
        for (const double shape : {0.12, signed_shape ? -0.1 : 0.17}) {
            const Member member{family.has_location() ? 6.0 : 0.0, logarithmic ? 0.4 : 0.5,
                                family.has_shape() ? shape : 0};
            // The truth is built from the reported parameters, so that they are checked too.
            const auto named = family.named_parameters(member);
            const Distribution truth = make_distribution(family.name, Parameters(named.begin(), named.end()));
            Sample sample = plain_design(2000);
            for (int i = 0; i < 2000; ++i) {
                sample.exact.push_back(truth.quantile((i + 0.5) / 2000));
            }
            for (const auto method : {FitMethod::moments, FitMethod::lmoments, FitMethod::mle}) {
                CAPTURE(family.name, shape, name_of(method));
                const Estimator estimator{&family, method};
                const Fit fit = estimator.fit(sample);
                CHECK_FALSE(fit.at_bound);
                // A finite sample's third moment falls short in a heavy tail.
                const double tolerance = (method == FitMethod::moments ? 0.08 : 0.015) * truth.sd();
                for (const double p : {0.1, 0.5, 0.98}) {
                    CHECK_THAT(estimator.distribution(fit).quantile(p), within(truth.quantile(p), tolerance));
                }
            }
        }
    }
}

TEST_CASE("the censored estimators recover a curve from its top third") {
    const Distribution truth =
        make_distribution("log_pearson3", {{"mean_log10", 3}, {"sd_log10", 0.3}, {"skew", 0.3}});
    Sample sample;
    sample.censored = {{0, truth.quantile(2.0 / 3), 2000}};
    sample.periods = {{truth.quantile(2.0 / 3), infinity, 3000}};
    for (int i = 2000; i < 3000; ++i) {
        sample.exact.push_back(truth.quantile((i + 0.5) / 3000));
    }
    for (const auto method : {FitMethod::ema, FitMethod::mle}) {
        const Estimator estimator{&fit_family("log_pearson3"), method};
        CHECK_THAT(estimator.distribution(estimator.fit(sample)).quantile(0.99),
                   within_share(truth.quantile(0.99), 0.005));
    }
}
