#include "analysis/sensitivity.hpp"

#include <fmt/core.h>

#include "reliability/methods.hpp"
#include "reliability/moment_methods.hpp"
#include "reliability/sobol_indices.hpp"

namespace freeboard {

void add_sensitivity(const SensitivityKey& key, const RandomInputs& inputs, const BatchFunction& output,
                     std::size_t samples, RandomStream stream, Results& results) {
    static const TableSpec table{
        "sensitivity",
        {{"analysis", Quantity::number, "the analysis whose output is studied"},
         {"return_period", Quantity::years, "return period of the flood"},
         {"initial_level", Quantity::length, "mean starting level"},
         {"wind_return_period", Quantity::years, "return period of the wind"},
         {"input", Quantity::number, "the random input"},
         {"variance_share", Quantity::number, "share of the first-order variance"},
         {"first_order", Quantity::number, "Sobol first-order index"},
         {"total", Quantity::number, "Sobol total index"},
         {"first_order_se", Quantity::number, "standard error of the first-order index"},
         {"total_se", Quantity::number, "standard error of the total index"}}};
    const std::size_t dimensions = inputs.dimensions();
    const SobolIndices indices = sobol_indices(inputs.in_normal_space(output), dimensions,
                                               dimensions > 0 ? samples : 0, stream.branch("sensitivity"));
    const auto shares = obstacle_to("mfosm", {inputs, output}).empty()
                            ? output_moments(inputs, output, "mfosm").variance_shares
                            : std::vector(dimensions, missing);
    if (indices.constant) {
        results.warn(fmt::format("the output of {} is constant{}, so its sensitivities are zero",
                                 key.analysis, dimensions == 0 ? ", with no random input" : ""));
    }
    if (inputs.is_correlated()) {
        results.warn(
            "of two correlated inputs, the Sobol indices credit what they share to the one listed first");
    }
    for (std::size_t axis = 0; axis < dimensions; ++axis) {
        const SobolIndex& index = indices.by_axis[axis];
        results.add_row(table, {key.analysis, key.return_period, key.initial_level, key.wind_return_period,
                                inputs.on_axis(axis).name, shares[axis], index.first_order, index.total,
                                index.first_order_se, index.total_se});
    }
}

}  // namespace freeboard
