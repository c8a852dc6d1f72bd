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
    if (beyond_ == Beyond::flat) {
        x = std::clamp(x, x_.front(), x_.back());
    }
    const std::size_t i = segment_of(x_, x);
    return y_[i] + (x - x_[i]) / (x_[i + 1] - x_[i]) * (y_[i + 1] - y_[i]);
}

}  // namespace freeboard
