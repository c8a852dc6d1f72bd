#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <span>

#include "core/constants.hpp"

namespace freeboard {

/// The mean and sample sd of values that arrive one at a time.
class RunningMoments {
public:
    void add(double value) {
        // Summing about the first value keeps the digits of a small spread on a large level.
        origin_ = count_++ == 0 ? value : origin_;
        sum_ += value - origin_;
        squares_ += (value - origin_) * (value - origin_);
    }

    void add(std::span<const double> values) {
        // Several sums at once do not wait for each other.
        constexpr std::size_t ways = 4;
        const double origin = count_ == 0 && !values.empty() ? values[0] : origin_;
        std::array<double, ways> sums{};
        std::array<double, ways> squares{};
        std::size_t done = 0;
        for (; done + ways <= values.size(); done += ways) {
            for (std::size_t way = 0; way < ways; ++way) {
                const double offset = values[done + way] - origin;
                sums[way] += offset;
                squares[way] += offset * offset;
            }
        }
        origin_ = origin;
        count_ += done;
        sum_ = std::accumulate(sums.begin(), sums.end(), sum_);
        squares_ = std::accumulate(squares.begin(), squares.end(), squares_);
        for (const double value : values.subspan(done)) {
            add(value);
        }
    }

    std::size_t count() const { return count_; }
    double mean() const { return count_ > 0 ? origin_ + sum_ / size() : missing; }
    double sd() const {
        return count_ > 1 ? std::sqrt(std::abs(squares_ - sum_ * sum_ / size()) / (size() - 1)) : 0;
    }
    double standard_error() const { return sd() / std::sqrt(size()); }

private:
    double size() const { return static_cast<double>(count_); }

    std::size_t count_ = 0;
    double origin_ = 0;
    double sum_ = 0;
    double squares_ = 0;
};

}  // namespace freeboard
