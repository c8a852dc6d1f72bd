#pragma once

#include <string_view>
#include <vector>

#include "core/text.hpp"
#include "math/reliability/random_inputs.hpp"

namespace freeboard::inline math {

struct OutputMoments {
    double mean = 0;
    double sd = 0;
    /// From the first-order method alone, by axis. They sum to 1, or are all 0 for a constant output.
    std::vector<double> variance_shares = {};
};

/// mfosm, rosenblueth, harr, and the three samplers.
const Names& moment_method_names();

/// Rosenblueth's method takes 2^n points.
inline constexpr std::size_t max_rosenblueth_inputs = 14;

/// The mean and spread of a function of the inputs.
OutputMoments output_moments(const RandomInputs& inputs, const BatchFunction& output, std::string_view method,
                             Sampling sampling = {}, RandomStream stream = RandomStream(0));

}  // namespace freeboard::inline math
