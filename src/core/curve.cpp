#include "core/curve.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <stdexcept>
#include <utility>

namespace freeboard::inline core {
namespace {

/// The first and the last that hold any of the values. A sample spans few, so only those need be searched.
std::pair<std::size_t, std::size_t> spanned_segments(std::span<const double> knots,
                                                     std::span<const double> values) {
    std::array<double, 4> least{knots.back(), knots.back(), knots.back(), knots.back()};
    std::array<double, 4> most{knots[0], knots[0], knots[0], knots[0]};
    for (std::size_t k = 0; k < values.size(); ++k) {
        least[k % 4] = std::min(least[k % 4], values[k]);
        most[k % 4] = std::max(most[k % 4], values[k]);
    }
    return {segment_of(knots, std::ranges::min(least)), segment_of(knots, std::ranges::max(most))};
}

}  // namespace

Curve::Curve(std::vector<double> x, std::vector<double> y, Beyond beyond)
    : x_(std::move(x)), y_(std::move(y)), beyond_(beyond) {
    if (x_.size() < 2 || x_.size() != y_.size() ||
        std::adjacent_find(x_.begin(), x_.end(), std::not_fn(std::less{})) != x_.end()) {
        throw std::invalid_argument("a curve needs two or more points with rising x");
    }
    // A long table is often evenly spaced, and a value's segment is then known without a search.
    is_even_ =
        x_.size() > 8 && std::ranges::adjacent_find(x_, [step = x_[1] - x_[0]](double from, double to) {
                             return to - from != step;
                         }) == x_.end();
}

double Curve::operator()(double x) const {
    if (!is_even_) {
        return along(segment_of(x_, x), x);
    }
    const double place = (x - x_[0]) / (x_[1] - x_[0]);
    return along(static_cast<std::size_t>(std::min(static_cast<double>(x_.size() - 2), std::max(0.0, place))),
                 x);
}

double Curve::along(std::size_t i, double x) const {
    if (beyond_ == Beyond::flat) {
        x = std::clamp(x, x_.front(), x_.back());
    }

    return y_[i] + (x - x_[i]) / (x_[i + 1] - x_[i]) * (y_[i + 1] - y_[i]);
}

void Curve::take_values(std::span<double> values) const {
    if (is_even_) {
        const double first = x_.front();
        const auto count = static_cast<double>(x_.size() - 1);
        const double per_unit = count / (x_.back() - first);
        const double* const y = y_.data();
        for (double& value : values) {
            const double place = (value - first) * per_unit;
            if (place >= 0 && place < count) {
                const auto i = static_cast<long>(place);
                value = y[i] + (place - static_cast<double>(i)) * (y[i + 1] - y[i]);
            } else {
                value = (*this)(value);
            }
        }
        return;
    }
    for_each_segment(x_, spanned_segments(x_, values), values,
                     [this](std::size_t segment, double& value) { value = along(segment, value); });
}

}  // namespace freeboard::inline core
