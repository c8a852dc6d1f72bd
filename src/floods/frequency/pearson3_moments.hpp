#pragma once

#include <array>

#include "math/stats/law.hpp"

namespace freeboard::inline floods {

/// What a standard Pearson III variate Z is like between two values, either of which may be infinite.
struct RangeMoments {
    double probability = 0;
    /// E[Z^k] for k from 0 to 6, given that Z is in the range.
    std::array<double, 7> powers{};
};

/// `law` is standard_pearson3(skew).
RangeMoments moments_between(const detail::Law& law, double skew, double low, double high);

}  // namespace freeboard::inline floods
