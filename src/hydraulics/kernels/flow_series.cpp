#include "hydraulics/kernels/flow_series.hpp"

#include <algorithm>
#include <array>
#include <functional>

namespace freeboard::inline hydraulics {

namespace {

constexpr std::size_t widest_vector = 16;
/// A flow that rose at this rate for as long again would gain this share of its peak.
constexpr double notable_gain = 0.005;
/// The rate is that of the last such part of the time. Over one of many steps, rounding would look like a
/// rise.
constexpr std::size_t parts_of_time = 64;

}  // namespace

FlowSeries::FlowSeries(std::size_t floods, std::size_t steps, double step)
    : floods_(floods),
      steps_(steps),
      step_(step),
      width_((floods + widest_vector - 1) / widest_vector * widest_vector),
      flows_(steps * width_) {}

void FlowSeries::add(const FlowSeries& other) {
    std::transform(row(0), row(0) + steps_ * width_, other.row(0), row(0), std::plus{});
}

void FlowSeries::delay(std::size_t steps) {
    steps = std::min(steps, steps_);
    if (steps > spare_rows_) {
        const std::size_t added = steps + steps_ / 16;
        flows_.resize((spare_rows_ + steps_) * width_);
        flows_.insert(flows_.begin(), added * width_, 0);
        spare_rows_ += added;
    }
    spare_rows_ -= steps;
}

std::vector<double> FlowSeries::of_flood(std::size_t flood) const {
    std::vector<double> flows(steps_);
    for (std::size_t step = 0; step < steps_; ++step) {
        flows[step] = row(step)[flood];
    }
    return flows;
}

double FlowSeries::peak_near(std::size_t top, std::size_t flood) const {
    const double middle = row(top)[flood];
    if (top < 3 || top + 3 >= steps_) {
        return middle;
    }
    const auto before = [&](std::size_t back) -> double { return row(top - back)[flood]; };
    const auto after = [&](std::size_t on) -> double { return row(top + on)[flood]; };
    // Each side is carried on by a parabola of its own, since a breach's peak is a sharp corner.
    const auto carried_on = [](const auto& side, double past) {
        return side(1) + past * (side(1) - side(2)) +
               past * (past + 1) / 2 * (side(1) - 2 * side(2) + side(3));
    };
    constexpr int trials = 32;
    double peak = middle;
    for (int trial = 0; trial <= trials; ++trial) {
        const double place = 2.0 * trial / trials;
        peak = std::max(peak, std::min(carried_on(before, place), carried_on(after, 2 - place)));
    }
    return std::min(peak, middle + 0.6 * (2 * middle - before(1) - after(1)));
}

std::vector<double> FlowSeries::peaks() const {
    std::array<float, floods_in_block> highest{};
    std::array<int, floods_in_block> tops{};
    for (std::size_t step = 0; step < steps_; ++step) {
        const float* flows = row(step);
        for (std::size_t flood = 0; flood < width_; ++flood) {
            // A mask, since the compiler turns no branch into vector code here.
            const int is_higher = -static_cast<int>(flows[flood] > highest[flood]);
            tops[flood] ^= is_higher & (tops[flood] ^ static_cast<int>(step));
            highest[flood] = highest[flood] < flows[flood] ? flows[flood] : highest[flood];
        }
    }
    std::vector<double> found;
    for (std::size_t flood = 0; flood < floods_; ++flood) {
        found.push_back(std::max(peak_near(static_cast<std::size_t>(tops[flood]), flood), 0.0));
    }
    return found;
}

bool FlowSeries::rises_at(std::size_t step, std::span<const double> peaks) const {
    const std::size_t back = std::max<std::size_t>(step / parts_of_time, 1);
    const double times_as_long = static_cast<double>(step) / static_cast<double>(back);
    for (std::size_t flood = 0; flood < floods_ && step > 0; ++flood) {
        if ((row(step)[flood] - row(step - back)[flood]) * times_as_long >
            notable_gain * peaks[flood] + 1e-6) {
            return true;
        }
    }
    return false;
}

}  // namespace freeboard::inline hydraulics
