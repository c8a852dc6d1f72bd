#include "math/stats/falling_chances.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/constants.hpp"

namespace freeboard::inline math {
namespace {

constexpr std::size_t first_stride = 8;
/// On a fourth difference of the logarithms. A kink or a jump that passes this errs by under a third of it.
constexpr double tolerance = 4e-4;
/// All that follow so small a chance are zero.
constexpr double negligible_chance = 1e-40;

/// By the polynomial through three values on each side, the nearest `gap` away and the others twice that
/// apart. It is missing unless those values are smooth.
double smooth_value(const std::vector<double>& values, std::size_t at, std::size_t gap) {
    if (at < 5 * gap || at + 5 * gap >= values.size()) {
        return missing;
    }
    const auto known = [&](std::size_t i) { return values[at - 5 * gap + 2 * gap * i]; };
    const auto is_smooth_from = [&](std::size_t i) {
        return std::abs(known(i) - 4 * known(i + 1) + 6 * known(i + 2) - 4 * known(i + 3) + known(i + 4)) <
               tolerance;
    };
    if (!is_smooth_from(0) || !is_smooth_from(1)) {
        return missing;
    }
    const double value =
        (150 * (known(2) + known(3)) - 25 * (known(1) + known(4)) + 3 * (known(0) + known(5))) / 256;
    return std::min(std::max(value, known(3)), known(2));
}

}  // namespace

void fill_falling_chances(const std::function<double(std::size_t)>& exact, std::span<double> chances) {
    std::vector<double> logs(chances.size());
    const auto find = [&](std::size_t at, double chance_before) {
        chances[at] = chance_before > negligible_chance ? exact(at) : 0;
        logs[at] = std::log(chances[at]);
    };
    for (std::size_t at = 0; at < chances.size(); at += first_stride) {
        find(at, at > 0 ? chances[at - first_stride] : 1);
    }
    for (std::size_t gap = first_stride / 2; gap > 0; gap /= 2) {
        for (std::size_t at = gap; at < chances.size(); at += 2 * gap) {
            logs[at] = smooth_value(logs, at, gap);
            if (std::isnan(logs[at])) {
                find(at, chances[at - gap]);
            } else {
                chances[at] = std::exp(logs[at]);
            }
        }
    }
}

}  // namespace freeboard::inline math
