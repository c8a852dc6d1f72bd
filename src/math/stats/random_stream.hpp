#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace freeboard::inline math {

/// A counter-based random sequence: its n-th number depends on the stream's name and n alone,
/// so no rank, order of work or other site can change it.
class RandomStream {
public:
    explicit RandomStream(std::uint64_t seed) : key_(seed) {}

    /// An independent stream.
    RandomStream branch(std::string_view name) const;
    RandomStream branch(std::uint64_t number) const;

    std::uint64_t bits(std::uint64_t position) const;

    /// Strictly between 0 and 1.
    double uniform(std::uint64_t position) const;
    void fill_uniform(std::uint64_t first_position, std::span<double> values) const;

private:
    std::uint64_t key_;
};

/// The centre of the cell of width 2⁻⁵² that the leading bits name, so never 0 or 1.
inline double unit_interval(std::uint64_t bits) {
    return (static_cast<double>(static_cast<std::int64_t>(bits >> 12U)) + 0.5) * 0x1p-52;
}

}  // namespace freeboard::inline math
