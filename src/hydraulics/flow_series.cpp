#include "hydraulics/flow_series.hpp"

#include <algorithm>
#include <array>
#include <functional>

namespace freeboard {

namespace {

constexpr std::size_t widest_vector = 16;
/// A flow that rose at this rate for as long again would gain this share of its peak.
constexpr double notable_gain = 0.005;

}  // namespace

FlowSeries::FlowSeries(std::size_t floods, std::size_t steps, double step)
    : floods_(floods),
      steps_(steps),
      step_(step),
      width_((floods + widest_vector - 1) / widest_vector * widest_vector),
      flows_(steps * width_) {}

void FlowSeries::add(const FlowSeries& other) {
    std::ranges::transform(flows_, other.flows_, flows_.begin(), std::plus{});
}

void FlowSeries::add(std::span<const float> shape, std::span<const float> factors) {
    for (std::size_t step = 0; step < std::min(steps_, shape.size()); ++step) {
        float* flows = row(step);
        const float ordinate = shape[step];
        for (std::size_t flood = 0; flood < factors.size(); ++flood) {
            flows[flood] += ordinate * factors[flood];
        }
    }
}

std::vector<double> FlowSeries::of_flood(std::size_t flood) const {
    std::vector<double> flows(steps_);
    for (std::size_t step = 0; step < steps_; ++step) {
        flows[step] = row(step)[flood];
    }
    return flows;
}

std::vector<double> FlowSeries::peaks() const {
    std::array<float, floods_in_block> highest{};
    for (std::size_t step = 0; step < steps_; ++step) {
        const float* flows = row(step);
        for (std::size_t flood = 0; flood < width_; ++flood) {
            highest[flood] = std::max(highest[flood], flows[flood]);
        }
    }
    return {highest.begin(), highest.begin() + static_cast<std::ptrdiff_t>(floods_)};
}

std::size_t FlowSeries::end_of_rise(std::span<const double> peaks) const {
    std::vector<float> limits;
    for (const double peak : peaks) {
        limits.push_back(static_cast<float>(notable_gain * peak + 1e-6));
    }
    for (std::size_t step = steps_; step-- > 1;) {
        const float* flows = row(step);
        const float* before = row(step - 1);
        int rising = 0;
        for (std::size_t flood = 0; flood < floods_; ++flood) {
            rising +=
                static_cast<int>((flows[flood] - before[flood]) * static_cast<float>(step) > limits[flood]);
        }
        if (rising > 0) {
            return step + 1;
        }
    }
    return 0;
}

}  // namespace freeboard
