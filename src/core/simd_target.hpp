// Highway compiles our kernels for each instruction set, and picks the best that the processor has. These let
// a test or a user pick another.
#pragma once

#include <string>
#include <vector>

namespace freeboard::inline core {

/// The instruction sets that this program has and this processor runs, best first.
std::vector<std::string> simd_targets();

/// Makes the kernels use one of simd_targets(), or the best again for an empty name.
void select_simd_target(const std::string& name);

}  // namespace freeboard::inline core
