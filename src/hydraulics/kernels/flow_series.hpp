// The hydrographs of a block of floods at one place on a river.
#pragma once

#include <bitset>
#include <boost/align/aligned_allocator.hpp>
#include <cstddef>
#include <span>
#include <vector>

namespace freeboard::inline hydraulics {

/// So many floods go down a river together.
inline constexpr std::size_t floods_in_block = 128;
using FloodSet = std::bitset<floods_in_block>;

/// The mean flow in each of equal steps of time. A mean is a volume, so no water is lost in handing it on.
class FlowSeries {
public:
    /// Of zeros. There may be up to floods_in_block floods.
    FlowSeries(std::size_t floods, std::size_t steps, double step);

    std::size_t floods() const { return floods_; }
    std::size_t steps() const { return steps_; }
    double step() const { return step_; }

    /// A row has room for whole vectors of every instruction set.
    std::size_t width() const { return width_; }
    float* row(std::size_t step) { return &flows_[(spare_rows_ + step) * width_]; }
    const float* row(std::size_t step) const { return &flows_[(spare_rows_ + step) * width_]; }

    void add(const FlowSeries& other);
    /// By whole steps. What then comes after the last step is lost.
    void delay(std::size_t steps);

    std::vector<double> of_flood(std::size_t flood) const;
    /// A peak is higher than the highest mean, which is in the step `top`. It is where the rise and the fall
    /// meet.
    double peak_near(std::size_t top, std::size_t flood) const;
    std::vector<double> peaks() const;
    /// Whether any flow rises into this step, by a notable share of its peak.
    bool rises_at(std::size_t step, std::span<const double> peaks) const;

private:
    std::size_t floods_;
    std::size_t steps_;
    double step_;
    std::size_t width_;
    /// Zeros before the first step, so that a delay seldom has to move the flows.
    std::size_t spare_rows_ = 0;
    /// A vector that straddled two lines of the cache would take twice as long.
    std::vector<float, boost::alignment::aligned_allocator<float, 64>> flows_;
};

}  // namespace freeboard::inline hydraulics
