#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace freeboard {

/// What a table does past its ends.
enum class Beyond { extend, flat };

/// The index of the segment of rising `knots` that holds `x`; the end segments reach to infinity.
inline std::size_t segment_of(std::span<const double> knots, double x) {
    // A bisection without branches, since sampled values defeat the processor's guesses.
    std::size_t first = 0;
    for (std::size_t count = knots.size() - 1; count > 1; count -= count / 2) {
        first += knots[first + count / 2] <= x ? count / 2 : 0;
    }
    return first;
}

/// A piecewise linear function of at least two points with rising x.
class Curve {
public:
    Curve(std::vector<double> x, std::vector<double> y, Beyond beyond = Beyond::extend);

    double operator()(double x) const;
    /// The same for many, in place and faster.
    void take_values(std::span<double> values) const;

    /// Needs rising y.
    Curve inverse() const { return {y_, x_, beyond_}; }

    /// True where the value rests on continuing an end segment.
    bool extrapolates(double x) const {
        return beyond_ == Beyond::extend && (x < x_.front() || x > x_.back());
    }

    const std::vector<double>& x() const { return x_; }
    const std::vector<double>& y() const { return y_; }

private:
    double along(std::size_t i, double x) const;

    std::vector<double> x_;
    std::vector<double> y_;
    Beyond beyond_;
    bool is_even_ = false;
};

}  // namespace freeboard
