#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "floods/frequency/record.hpp"
#include "freeboard/stats/distribution.hpp"
#include "math/stats/random_stream.hpp"

namespace freeboard::inline floods {

/// Some years, and a range: of their unknown peaks, or of the peaks that would have been seen.
struct YearsInRange {
    double lower = 0;
    double upper = infinity;
    std::size_t years = 0;
};

/// How EMA weighs a regional skew against the station's.
enum class SkewWeighting {
    /// Inversely to their mean square errors, as Bulletin 17C says. PeakFQ calls it INV.
    inverse_error,
    /// By effective record lengths (ERL).
    record_length,
    /// As the first, but corrected for the way in which censored years repeat the trial skew (HWN).
    censoring_adjusted,
    regional_only,
};

/// From PeakFQ's name in lower case: "inv", "erl" or "hwn".
inline SkewWeighting skew_weighting_named(std::string_view name) {
    if (name == "inv") {
        return SkewWeighting::inverse_error;
    }
    return name == "erl" ? SkewWeighting::record_length : SkewWeighting::censoring_adjusted;
}

/// A skew of the logarithms from outside the record.
struct RegionalSkew {
    double skew = 0;
    double mse = 0;
    /// Replaces the formula for the station's error.
    std::optional<double> station_mse;
    SkewWeighting weighting = SkewWeighting::inverse_error;
};

/// What is believed of a T-year flood apart from the record, as from a rainfall-runoff study.
struct QuantilePrior {
    double return_period = 0;
    double mean = 0;
    double sd = 0;
};

struct Priors {
    /// Whether the prior is in proportion to 1 / scale, and not flat.
    bool is_jeffreys = true;
    /// By rising return period.
    std::vector<QuantilePrior> quantiles = {};
};

/// A peak with a lognormal error, as a weighted set of the values that it may have had.
struct UncertainPeak {
    double recorded = 0;
    double sd_log10 = 0;
    std::vector<double> values;
    std::vector<double> weights;
};

/// A record as an estimator sees it.
struct Sample {
    std::vector<double> exact;
    /// Years known only to lie in a range. A lower end of zero is no bound at all.
    std::vector<YearsInRange> censored;
    /// What could be seen in each year, so that the record can be simulated.
    std::vector<YearsInRange> periods;
    std::optional<RegionalSkew> regional;
    std::optional<Exceedances> exceedances;
    /// A test chose the low threshold from these same peaks, which steadies the skew as much as censoring
    /// unsteadies it.
    bool has_tested_low_outliers = false;

    /// For a Bayesian fit. These peaks are not in `exact`.
    std::vector<UncertainPeak> uncertain;
    Priors priors;

    /// The gauged years below `low_threshold` that are set aside, so that the curve is conditional on the
    /// others.
    std::size_t low_years = 0;
    double low_threshold = 0;
    /// For Bulletin 17B's weighting: the peaks of at least `historic_threshold`, which are not in `exact`,
    /// and the ungauged years in which such a peak would have been seen.
    std::vector<double> historic;
    double historic_threshold = infinity;
    std::size_t ungauged_years = 0;

    std::size_t years() const;
    /// The exact and the uncertain peaks, as recorded.
    std::vector<double> measured() const;
    /// The share of the gauged years that are not set aside.
    double share_in_use() const;
};

/// Only a zero lies below this.
inline constexpr double least_positive_flow = 1e-300;

/// For EMA and the likelihood. Peaks below `low_threshold` are known only to lie from `least_flow` up to it.
Sample censored_sample(const Record& record, double low_threshold, double least_flow = 0);

/// For the likelihood of a river that is mostly dry: the zeros are set aside.
Sample wet_sample(const Record& record);

/// For moments and L-moments. Leaves out historic peaks, unless `weigh_history` and a threshold covers them.
Sample complete_sample(const Record& record, double low_threshold, bool weigh_history);

/// `years` ordinary years.
Sample plain_design(std::size_t years);

/// The floods over the design's threshold in a record as long as its own. That is split into as many parts as
/// there are `shares`, which are the uniform numbers that give each part's largest flood.
Sample simulate_exceedances(const Sample& design, const Distribution& truth, std::span<const double> shares,
                            RandomStream stream);

/// What would have been recorded of `truth` in the years of `design`. `shares` has a uniform number for each
/// year of its periods, and then for each ungauged year.
Sample simulate(const Sample& design, const Distribution& truth, std::span<const double> shares);

}  // namespace freeboard::inline floods
