// Bulletin 17C's confidence limits, at any confidence.
#pragma once

#include <vector>

#include "core/curve.hpp"
#include "floods/frequency/moment_errors.hpp"

namespace freeboard::inline floods {

/// Floods are in log10, and are named by the normal score of their probability. A limit is named by the
/// normal score of its confidence: 1.645 is the 95% limit, and -1.645 the 5% one.
class EmaLimits {
public:
    EmaLimits(const Sample& sample, const Moments& fitted);

    double variance(double flood_score) const;
    double limit(double flood_score, double confidence_score) const;

    /// The limit against the flood's score. It always rises.
    Curve limit_curve(double confidence_score) const;

private:
    /// The grid about some moments, and the grid about each of its points.
    struct Grids {
        Moments centre;
        double share = 1;
        MomentGrid outer;
        std::array<MomentGrid, 8> inner;
    };

    /// A flood's estimate, as Student's t whose spread follows the estimate itself.
    struct Error {
        double share = 1;
        double value = 0;
        double variance = 0;
        /// Of the standard error on the estimate.
        double slope = 0;
        double freedom = 0;
    };
    using Errors = std::vector<Error>;

    Errors errors_at(double flood_score) const;
    static double limit_from(const Errors& errors, double confidence_score);

    /// One, or two to interpolate between.
    std::vector<Grids> grids_;
    std::vector<double> knots_;
    std::vector<Errors> knot_errors_;
};

}  // namespace freeboard::inline floods
