// The inner loops of drawing samples, in vector code.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace freeboard::inline math {

/// Fills in pairs of uniform numbers from Philox2x64-10 at the counters {first_counter, 0}, {first_counter +
/// 1, 0} and so on. It stops at the last whole group of vectors, and returns the count of values that it
/// filled in.
std::size_t fill_by_philox(std::uint64_t key, std::uint64_t first_counter, std::span<double> values);

/// Scrambles the points of one coordinate of a Sobol sequence, and gives them as shares.
void scramble_points(std::span<const std::uint32_t> points, std::uint64_t key, std::span<double> shares);

}  // namespace freeboard::inline math
