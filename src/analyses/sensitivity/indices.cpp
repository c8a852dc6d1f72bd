#include "analyses/sensitivity/indices.hpp"

#include <fmt/core.h>

#include "analyses/sensitivity/tables.hpp"
#include "math/reliability/methods.hpp"
#include "math/reliability/moment_methods.hpp"
#include "math/reliability/sobol_indices.hpp"

namespace freeboard::inline analyses {

void add_sensitivity(const SensitivityKey& key, const RandomInputs& inputs, const BatchFunction& output,
                     std::size_t samples, RandomStream stream, Results& results) {
    const std::size_t dimensions = inputs.dimensions();
    const SobolIndices indices = sobol_indices(inputs.in_normal_space(output), dimensions,
                                               dimensions > 0 ? samples : 0, stream.branch("sensitivity"));
    const auto shares = obstacle_to("mfosm", {inputs, output}).empty()
                            ? output_moments(inputs, output, "mfosm").variance_shares
                            : std::vector(dimensions, missing);
    if (indices.constant) {
        results.warn(codes.method_doubtful,
                     fmt::format("the output of {} is constant{}, so its sensitivities are zero",
                                 key.analysis, dimensions == 0 ? ", with no random input" : ""));
    }
    if (inputs.is_correlated()) {
        results.warn(
            codes.method_doubtful,
            "of two correlated inputs, the Sobol indices credit what they share to the one listed first");
    }
    for (std::size_t axis = 0; axis < dimensions; ++axis) {
        const SobolIndex& index = indices.by_axis[axis];
        results.add(SensitivityRow{.analysis = key.analysis,
                                   .return_period = key.return_period,
                                   .initial_level = key.initial_level,
                                   .wind_return_period = key.wind_return_period,
                                   .input = inputs.on_axis(axis).name,
                                   .variance_share = shares[axis],
                                   .first_order = index.first_order,
                                   .total = index.total,
                                   .first_order_se = index.first_order_se,
                                   .total_se = index.total_se});
    }
}

}  // namespace freeboard::inline analyses
