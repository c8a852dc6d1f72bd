#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "freeboard/stats/distribution.hpp"
#include "frequency/record.hpp"
#include "stats/random_stream.hpp"

namespace freeboard {

/// Some years, and a range: of their unknown peaks, or of the peaks that would have been seen.
struct YearsInRange {
    double lower = 0;
    double upper = infinity;
    std::size_t years = 0;
};

/// A skew of the logarithms from outside the record.
struct RegionalSkew {
    double skew = 0;
    double mse = 0;
    /// Replaces Bulletin 17B's formula.
    std::optional<double> station_mse;
};

/// A record as an estimator sees it.
struct Sample {
    std::vector<double> exact;
    /// Years known only to lie in a range. A lower end of zero is no bound at all.
    std::vector<YearsInRange> censored;
    /// What could be seen in each year, so that the record can be simulated.
    std::vector<YearsInRange> periods;
    std::optional<RegionalSkew> regional;

    /// For the moment estimators, which cannot take `censored`: the gauged years below `low_threshold`.
    std::size_t low_years = 0;
    double low_threshold = 0;
    /// For Bulletin 17B's weighting: the peaks of at least `historic_threshold`, which are not in `exact`,
    /// and the ungauged years in which such a peak would have been seen.
    std::vector<double> historic;
    double historic_threshold = infinity;
    std::size_t ungauged_years = 0;

    std::size_t years() const;
};

/// For EMA and maximum likelihood. Peaks below `low_threshold` are censored there.
Sample censored_sample(const Record& record, double low_threshold);

/// For moments and L-moments. Leaves out historic peaks, unless `weigh_history` and a threshold covers them.
Sample complete_sample(const Record& record, double low_threshold, bool weigh_history);

/// `years` ordinary years.
Sample plain_design(std::size_t years);

/// What would have been recorded of `truth` in the years of `design`. `shares` has a uniform number for each
/// year of its periods, and then for each ungauged year.
Sample simulate(const Sample& design, const Distribution& truth, std::span<const double> shares);

}  // namespace freeboard
