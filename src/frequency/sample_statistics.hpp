#pragma once

#include <span>
#include <vector>

#include "core/constants.hpp"
#include "stats/law.hpp"

namespace freeboard {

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
};

Spread spread_of(std::vector<double> values);

/// Linear between the order statistics of sorted values.
double percentile(std::span<const double> sorted, double share);

}  // namespace freeboard
