#include "math/reliability/sobol_indices.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "math/reliability/random_inputs.hpp"
#include "math/stats/running_moments.hpp"

namespace freeboard::inline math {
namespace {

constexpr std::size_t index_replicates = 16;
constexpr std::size_t largest_replicate = 1U << 16U;

}  // namespace

SobolIndices sobol_indices(const BatchFunction& output, std::size_t dimensions, std::size_t samples,
                           RandomStream stream) {
    const std::size_t count =
        std::clamp<std::size_t>(std::bit_ceil(samples / index_replicates), 16, largest_replicate);
    // For each replicate and axis, the variances that the indices are shares of the whole.
    std::vector<double> variances;
    Points parts(index_replicates, 2 * dimensions);
    RunningMoments whole;
    for (std::size_t replicate = 0; replicate < index_replicates; ++replicate) {
        const Points both = sobol_normals(count, 2 * dimensions, stream.branch(replicate));
        const auto mixed = [&](auto from_second) {
            Points points(count, dimensions);
            for (std::size_t axis = 0; axis < dimensions; ++axis) {
                std::ranges::copy(both.column(2 * axis + (from_second(axis) ? 1 : 0)),
                                  points.column(axis).begin());
            }
            return output(points);
        };
        const auto a = mixed([](std::size_t) { return false; });
        const auto b = mixed([](std::size_t) { return true; });
        RunningMoments spread;
        for (std::size_t i = 0; i < count; ++i) {
            spread.add(a[i]);
            spread.add(b[i]);
        }
        variances.push_back(spread.sd() * spread.sd());
        whole.add(variances.back());
        for (std::size_t axis = 0; axis < dimensions; ++axis) {
            const auto swapped = mixed([=](std::size_t each) { return each == axis; });
            for (std::size_t i = 0; i < count; ++i) {
                parts(replicate, 2 * axis) +=
                    (b[i] - spread.mean()) * (swapped[i] - a[i]) / static_cast<double>(count);
                parts(replicate, 2 * axis + 1) +=
                    std::pow(swapped[i] - a[i], 2) / static_cast<double>(2 * count);
            }
        }
    }

    SobolIndices result{std::vector<SobolIndex>(dimensions), !(whole.mean() > 0)};
    const auto ratio = [&](std::size_t column, double& index, double& error) {
        for (const double part : parts.column(column)) {
            index += part / index_replicates / whole.mean();
        }
        RunningMoments residuals;
        for (std::size_t replicate = 0; replicate < index_replicates; ++replicate) {
            residuals.add((parts(replicate, column) - index * variances[replicate]) / whole.mean());
        }
        error = residuals.standard_error();
    };
    for (std::size_t axis = 0; axis < dimensions && !result.constant; ++axis) {
        SobolIndex& each = result.by_axis[axis];
        ratio(2 * axis, each.first_order, each.first_order_se);
        ratio(2 * axis + 1, each.total, each.total_se);
    }
    return result;
}

}  // namespace freeboard::inline math
