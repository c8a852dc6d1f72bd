#pragma once

#include <span>

#include "math/stats/law.hpp"

namespace freeboard::inline math {

/// Gamma laws, one to a place.
struct GammaLaws {
    /// Each is at least 1.
    std::span<const double> shapes;
    /// The logarithm of shape^shape · exp(-shape) / Γ(shape).
    std::span<const double> log_peaks;
};

/// Turns values, each as a multiple of its own law's mean, into the chances of one tail. They are good to
/// about 1e-11 of themselves, and have the same bits wherever they stand.
void take_gamma_chances(const GammaLaws& laws, Tail tail, std::span<double> values);

}  // namespace freeboard::inline math
