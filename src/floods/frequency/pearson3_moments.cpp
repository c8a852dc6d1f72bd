#include "floods/frequency/pearson3_moments.hpp"

#include <cmath>

namespace freeboard::inline floods {

RangeMoments moments_between(const detail::Law& law, double skew, double low, double high) {
    RangeMoments range;
    range.probability = low > 0 ? law.probability(low, Tail::upper) - law.probability(high, Tail::upper)
                                : law.probability(high, Tail::lower) - law.probability(low, Tail::lower);
    auto& powers = range.powers;
    powers[0] = 1;
    if (!(range.probability > 1e-200)) {
        // The range is outside the curve's, whose limit is a point at the range's nearer end.
        for (std::size_t k = 1; k < powers.size(); ++k) {
            powers[k] = powers[k - 1] * (low > 0 ? low : high);
        }
        range.probability = 0;
        return range;
    }
    // With w = (1 + skew·z/2)·density, w' = -z·density, so each moment follows from the last two by parts.
    const auto edge = [&](double z) {
        return std::isinf(z) ? 0 : (1 + skew * z / 2) * std::exp(law.log_density(z)) / range.probability;
    };
    double from = edge(low);
    double to = edge(high);
    powers[1] = from - to;
    for (std::size_t k = 1; k + 1 < powers.size(); ++k) {
        from = from == 0 ? 0 : from * low;
        to = to == 0 ? 0 : to * high;
        powers[k + 1] = from - to + static_cast<double>(k) * (powers[k - 1] + skew / 2 * powers[k]);
    }
    return range;
}

}  // namespace freeboard::inline floods
