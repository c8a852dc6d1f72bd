#pragma once

#include "core/curve.hpp"
#include "freeboard/stats/distribution.hpp"

namespace freeboard {

/// `distribution` with probability `share`, and otherwise zero. Its negative values count as zero too.
Distribution with_zero_years(Distribution distribution, double share);

/// `curve` of a standard normal. The curve must rise, and continue past its ends.
Distribution curve_of_normal(const Curve& curve, bool exponentiate);

/// Values at rising probabilities, linear between them and flat past them.
struct QuantileTable {
    double weight = 1;
    std::vector<double> probabilities;
    std::vector<double> values;
};

Distribution mixture_of_tables(const std::vector<QuantileTable>& tables);

/// A smooth law through the quantiles of a weighted sample, to four standard deviations and straight past
/// them.
Distribution weighted_sample_law(const std::vector<double>& values, const std::vector<double>& weights);

}  // namespace freeboard
