#include "core/curve.hpp"

#include <algorithm>
#include <functional>
#include <stdexcept>
#include <utility>

namespace freeboard {

Curve::Curve(std::vector<double> x, std::vector<double> y, Beyond beyond)
    : x_(std::move(x)), y_(std::move(y)), beyond_(beyond) {
    if (x_.size() < 2 || x_.size() != y_.size() ||
        std::adjacent_find(x_.begin(), x_.end(), std::not_fn(std::less{})) != x_.end()) {
        throw std::invalid_argument("a curve needs two or more points with rising x");
    }
}

double Curve::operator()(double x) const {
    return along(segment_of(x_, x), x);
}

double Curve::along(std::size_t i, double x) const {
    if (beyond_ == Beyond::flat) {
        x = std::clamp(x, x_.front(), x_.back());
    }

    return y_[i] + (x - x_[i]) / (x_[i + 1] - x_[i]) * (y_[i + 1] - y_[i]);
}

void Curve::take_values(std::span<double> values) const {
    // The searches go in step, so that their waits for memory overlap.
    std::vector<std::size_t> segments(values.size());
    for (std::size_t count = x_.size() - 1; count > 1; count -= count / 2) {
        for (std::size_t k = 0; k < values.size(); ++k) {
            segments[k] += x_[segments[k] + count / 2] <= values[k] ? count / 2 : 0;
        }
    }
    for (std::size_t k = 0; k < values.size(); ++k) {
        values[k] = along(segments[k], values[k]);
    }
}

}  // namespace freeboard
