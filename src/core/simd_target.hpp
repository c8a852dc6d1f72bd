#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <vector>

// Highway compiles our kernels for each instruction set, and this chooses among them. Highway's own choice
// needs its shared library, which spends five milliseconds calibrating a timer as it loads.

namespace freeboard {

/// The instruction sets that this program has and this processor runs, best first.
std::vector<std::string> simd_targets();

/// Makes the kernels use one of simd_targets(), or the best again for an empty name.
void select_simd_target(const std::string& name);

/// The chosen one's place in the list below.
std::size_t simd_target_place();

}  // namespace freeboard

/// The chosen version of a function that Highway has compiled in this file.
#define FREEBOARD_SIMD_VERSION(function)                                                 \
    (std::array<decltype(&HWY_STATIC_DISPATCH(function)), 5>{                            \
        HWY_CHOOSE_AVX3(function), HWY_CHOOSE_AVX2(function), HWY_CHOOSE_SSE4(function), \
        HWY_CHOOSE_SSSE3(function), &HWY_STATIC_DISPATCH(function)}[simd_target_place()])
