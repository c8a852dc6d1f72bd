// How much of an output's variance each random input explains.
#pragma once

#include <string_view>

#include "core/constants.hpp"
#include "core/results/results.hpp"
#include "math/reliability/random_inputs.hpp"

namespace freeboard::inline analyses {

/// A cell of an analysis's grid; an axis that it does not cross is missing.
struct SensitivityKey {
    std::string_view analysis;
    double return_period = missing;
    double initial_level = missing;
    double wind_return_period = missing;
};

/// Adds a `sensitivity` row for each random input of `output`.
void add_sensitivity(const SensitivityKey& key, const RandomInputs& inputs, const BatchFunction& output,
                     std::size_t samples, RandomStream stream, Results& results);

}  // namespace freeboard::inline analyses
