#include <cmath>

#include "floods/frequency/moment_errors.hpp"
#include "support/checks.hpp"

using namespace freeboard;

TEST_CASE("the weight of a regional skew under censoring is Schwarz's") {
    // His independent figures for PeakFQ's HWN option, in the tests of the USGS peakfq package (CC0). Nine
    // years in ten lie under a threshold, which is so many sds above the mean.
    struct Case {
        double skew, threshold, factor;
    };
    for (const auto& [skew, threshold, factor] :
         {Case{-0.45, 0.855900979, 0.292483393}, Case{0.45, 1.320023702, 0.300230427},
          Case{-1.05, 1.553043341, 0.168454667}, Case{1.25, 4.885326494, 0.213742195}}) {
        Sample sample;
        sample.periods = {{0, infinity, 10}, {std::pow(10, 2 + 0.5 * threshold), infinity, 90}};
        sample.regional = {0, 1, 1, SkewWeighting::censoring_adjusted};
        CAPTURE(skew);
        CHECK_THAT(1 / MomentErrors(sample).station_share({2, 0.5, skew}) - 1, within_share(factor, 1e-3));
    }
}

TEST_CASE("a long complete record's moments have the textbook errors") {
    constexpr double years = 1e6;
    constexpr double sd = 0.4;
    constexpr double skew = 0.6;
    const Sample sample = plain_design(1'000'000);
    double of_mean = 0;
    double of_variance = 0;
    double of_skew = 0;
    for (const auto& [moments, weight] : MomentErrors(sample).grid_about({3, sd, skew})) {
        of_mean += weight * std::pow(moments.mean - 3, 2);
        of_variance += weight * std::pow(moments.sd * moments.sd - sd * sd, 2);
        of_skew += weight * std::pow(moments.skew - skew, 2);
    }
    // Bobée (1973), for Pearson III.
    CHECK_THAT(years * of_mean, within_share(sd * sd, 1e-3));
    CHECK_THAT(years * of_variance, within_share(std::pow(sd, 4) * (2 + 1.5 * skew * skew), 1e-3));
    CHECK_THAT(years * of_skew, within_share(6 + 9 * skew * skew + 15 * std::pow(skew, 4) / 8, 1e-3));
}
