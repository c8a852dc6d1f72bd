#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "math/stats/random_stream.hpp"

namespace freeboard::inline math {

enum class SamplingMethod { mc, lhs, sobol };

/// Nothing for any other name.
std::optional<SamplingMethod> sampling_method(std::string_view name);

struct Sampling {
    SamplingMethod method = SamplingMethod::sobol;
    std::size_t samples = 10000;
    /// The relative standard error wanted of a probability.
    double target_cv = 0.02;
};

/// One coordinate of a sample of the unit cube, which can be read in any pieces.
class UniformColumn {
public:
    /// `count` matters to the Latin hypercube alone, and `dimension` to Sobol alone.
    UniformColumn(SamplingMethod method, std::size_t count, std::size_t dimension, RandomStream stream);

    void fill(std::size_t first, std::span<double> values) const;

private:
    SamplingMethod method_;
    RandomStream stream_;
    std::vector<std::uint32_t> strata_;
    std::span<const std::uint32_t> sobol_directions_;
};

/// The numbers below `count`, shuffled.
std::vector<std::uint32_t> random_permutation(std::size_t count, RandomStream stream);

inline constexpr std::size_t max_sobol_dimensions = 512;

}  // namespace freeboard::inline math
