#pragma once

#include <cmath>
#include <cstddef>
#include <span>

#include "core/constants.hpp"
#include "math/stats/bulk_math.hpp"

namespace freeboard::inline math {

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
        origin_ = count_ == 0 && !values.empty() ? values[0] : origin_;
        const auto [sum, squares] = sums_about(origin_, values);
        count_ += values.size();
        sum_ += sum;
        squares_ += squares;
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

}  // namespace freeboard::inline math
