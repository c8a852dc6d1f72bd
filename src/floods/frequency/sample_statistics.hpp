#pragma once

#include <span>
#include <vector>

#include "core/constants.hpp"
#include "math/stats/law.hpp"

namespace freeboard::inline floods {

/// With the usual small-sample corrections to the sd and the skew.
Moments sample_moments(std::span<const double> values);

/// The mean, the L-scale, and the L-skewness and L-kurtosis ratios.
struct LMoments {
    double mean = 0;
    double scale = 0;
    double skew = 0;
    double kurtosis = 0;
};

/// Unbiased. Needs at least four values.
LMoments sample_l_moments(std::vector<double> values);

/// Two-sided, by Mann and Kendall's test with the correction for ties. The values are in time order.
double trend_p_value(std::span<const double> values);

std::vector<double> log10_of(std::span<const double> values);

/// The mean, and the 5% and 95% points.
struct Spread {
    double mean = missing;
    double lower = missing;
    double upper = missing;
    /// The standard error that sampling the plausible curves leaves in the mean.
    double mean_se = 0;
};

using SpreadFigure = double Spread::*;

Spread spread_of(std::span<const double> values);
double figure_of_spread(std::span<const double> values, SpreadFigure figure);

/// Values with weights that sum to 1, as a posterior's draws have.
class WeightedValues {
public:
    WeightedValues(std::span<const double> values, std::span<const double> weights);

    /// Linear between the middles of the values' weights.
    double percentile(double share) const;

    /// Half the width of the middle 68%. Unlike the sd, it stays finite however heavy the tails are.
    double robust_sd() const { return (percentile(0.8413447) - percentile(0.1586553)) / 2; }

private:
    std::vector<double> sorted_;
    std::vector<double> shares_;
};

/// Linear between the order statistics of sorted values.
double percentile(std::span<const double> sorted, double share);
/// The same of values in any order, which it changes.
double select_percentile(std::span<double> values, double share);

}  // namespace freeboard::inline floods
