#include "floods/frequency/simulated_records.hpp"

#include "support/checks.hpp"

namespace freeboard {

TEST_CASE("records that are only summed give the curves of records that are kept and fitted") {
    const Member member{7, 0.8, GENERATE(-1.2, 0.004, 0.7)};
    const std::size_t years = GENERATE(5, 60, 530);
    FittedCurve::Origin summed{.estimator = {&fit_family("log_pearson3"), FitMethod::moments},
                               .sample = plain_design(years),
                               .fit = Fit{member},
                               .distribution = fit_family("log_pearson3").distribution(member),
                               .replicate_count = 101};
    if (GENERATE(false, true)) {
        summed.sample.regional = RegionalSkew{0.1, 0.3, std::nullopt};
    }
    // No flood reaches this threshold, but the record is then no longer plain.
    FittedCurve::Origin kept = summed;
    kept.sample.historic_threshold = 1e300;

    const auto quick = refitted_curves(summed);
    const auto slow = refitted_curves(kept);
    REQUIRE(quick.size() == slow.size());
    for (std::size_t i = 0; i < quick.size(); ++i) {
        for (const double score : {-1, 0, 3}) {
            REQUIRE(quick[i].from_normal(score) == Approx(slow[i].from_normal(score)).epsilon(1e-9));
        }
    }
}

}  // namespace freeboard
