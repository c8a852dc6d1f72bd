// A rare flood's mean probability comes from the few simulated records that happen to give heavy curves. A
// tilt makes many such records, and says how much less each must weigh.
#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <span>
#include <vector>

namespace freeboard::inline floods {

/// A record is made from uniform numbers, most of them one for each year. Each number's density is multiplied
/// by exp(strength · influence), where its influence is what that value alone adds to the curve's heaviness.
class RecordTilt {
public:
    static constexpr std::size_t strength_count = 4;
    /// Of the curve that a record's numbers give. It is missing if there is no such curve.
    using Heaviness = std::function<double(std::span<const double> numbers)>;

    /// The numbers come in runs of these lengths, within which they all play the same part.
    RecordTilt(const std::vector<std::size_t>& runs, const Heaviness& heaviness);

    /// Tilts the number at `place` of many records, and adds to the sum of each record's influences.
    void apply(std::size_t strength, std::size_t place, std::span<double> numbers,
               std::span<double> influences) const;

    /// A record's true density over its density in an equal mixture of the strengths.
    double weight(double influence) const;

private:
    /// Influences are constant on bins of the unit interval.
    static constexpr std::size_t bin_count = 21;
    using ByBin = std::array<double, bin_count>;

    struct Run {
        std::size_t length = 0;
        ByBin influences{};
        /// For each strength, the tilted chance of falling in or below each bin.
        std::array<ByBin, strength_count> passed{};
    };

    /// Sets a strength, and gives the relative entropy of its records.
    double set_strength(std::size_t strength, double value);

    std::array<double, bin_count + 1> edges_{};
    std::vector<Run> runs_;
    /// By place.
    std::vector<std::size_t> run_of_;
    std::array<double, strength_count> strengths_{};
    std::array<double, strength_count> log_normalisers_{};
};

}  // namespace freeboard::inline floods
