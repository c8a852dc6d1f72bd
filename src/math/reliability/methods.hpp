#pragma once

#include <string>
#include <string_view>

#include "core/text.hpp"
#include "math/reliability/random_inputs.hpp"

namespace freeboard::inline math {

const Names& reliability_method_names();

/// Why a method does not apply to a model, as the end of a sentence; empty if it does.
std::string obstacle_to(std::string_view method, const Model& model);

ReliabilityResult assess(const Model& model, std::string_view method, const Sampling& sampling,
                         RandomStream stream);

}  // namespace freeboard::inline math
