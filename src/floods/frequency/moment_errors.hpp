// The sampling errors of expected moments, as the USGS program PeakFQ finds them (after Cohn and others,
// 2001).
#pragma once

#include <array>

#include "floods/frequency/sample.hpp"
#include "math/stats/law.hpp"

namespace freeboard::inline floods {

/// Nearer zero than this, PeakFQ interpolates between the results at this skew and at its negative.
inline constexpr double least_skew_size = 0.06324555;

struct GridPoint {
    Moments moments;
    double weight = 0;
};

/// Eight weighted points that have the mean and the covariance of the estimated moments.
using MomentGrid = std::array<GridPoint, 8>;

/// It refers to its sample, of which it uses the years, their perception thresholds and the regional skew.
/// Moments are those of log10.
class MomentErrors {
public:
    explicit MomentErrors(const Sample& sample);

    /// Bulletin 17B's formula, scaled by how much the censoring adds to the skew's variance.
    double station_skew_mse(const Moments& station) const;

    /// The share of the weighted skew that comes from the station. The sample must have a regional skew.
    double station_share(const Moments& station) const;

    /// How the estimate would scatter if these were the true moments.
    MomentGrid grid_about(const Moments& truth) const;

private:
    const Sample& sample_;
    double years_ = 0;
};

}  // namespace freeboard::inline floods
