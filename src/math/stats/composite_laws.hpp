#pragma once

#include <memory>

#include "core/curve.hpp"
#include "freeboard/stats/distribution.hpp"

namespace freeboard::inline math {

/// `distribution` with probability `share`, and otherwise zero. Its negative values count as zero too.
Distribution with_zero_years(Distribution distribution, double share);

/// `curve` of a standard normal. The curve must rise, and continue past its ends.
Distribution curve_of_normal(const Curve& curve, bool exponentiate);

/// A rising curve of any distribution. The curve must continue past its ends.
Distribution curve_of(Distribution distribution, std::shared_ptr<const Curve> curve);

/// One of the parts, each with the chance that its weight gives. The weights sum to 1.
Distribution mixture(std::vector<Distribution> parts, std::vector<double> weights);

/// Values at rising probabilities, linear between them and flat past them.
struct QuantileTable {
    double weight = 1;
    std::vector<double> probabilities;
    std::vector<double> values;
};

Distribution mixture_of_tables(const std::vector<QuantileTable>& tables);

}  // namespace freeboard::inline math
