#pragma once

#include "floods/frequency/sample_statistics.hpp"

namespace freeboard::inline floods {

/// Hosking's four-parameter family, which can match four L-moments and so commits to no usual family.
class Kappa {
public:
    /// Where the L-kurtosis is out of its reach, it takes the nearest: at the top, the generalised
    /// logistic's.
    explicit Kappa(const LMoments& moments);

    double quantile(double probability) const;

private:
    double location_ = 0;
    double scale_ = 1;
    double k_ = 0;
    double h_ = 0;
};

}  // namespace freeboard::inline floods
