#pragma once

#include <cmath>
#include <cstddef>
#include <functional>
#include <span>
#include <vector>

namespace freeboard::inline math {

/// A batch of points, stored a coordinate at a time so that models can work on whole arrays.
class Points {
public:
    Points(std::size_t count, std::size_t dimensions)
        : count_(count), dimensions_(dimensions), values_(count * dimensions) {}

    std::size_t count() const { return count_; }
    std::size_t dimensions() const { return dimensions_; }

    double& operator()(std::size_t point, std::size_t axis) { return values_[axis * count_ + point]; }
    double operator()(std::size_t point, std::size_t axis) const { return values_[axis * count_ + point]; }
    std::span<double> column(std::size_t axis) { return std::span(values_).subspan(axis * count_, count_); }
    std::span<const double> column(std::size_t axis) const {
        return std::span(values_).subspan(axis * count_, count_);
    }

    std::vector<double> point(std::size_t index) const {
        std::vector<double> coordinates(dimensions_);
        for (std::size_t axis = 0; axis < dimensions_; ++axis) {
            coordinates[axis] = (*this)(index, axis);
        }
        return coordinates;
    }

    double* data() { return values_.data(); }
    const double* data() const { return values_.data(); }

private:
    std::size_t count_;
    std::size_t dimensions_;
    std::vector<double> values_;
};

/// A value for each point. As a limit state it gives a margin, and fails below zero.
using BatchFunction = std::function<std::vector<double>(const Points&)>;

/// The function that gives one coordinate.
inline BatchFunction coordinate(std::size_t axis) {
    return [axis](const Points& points) {
        return std::vector(points.column(axis).begin(), points.column(axis).end());
    };
}

/// What a larger value of an input is known to do, whatever the others are.
enum class Effect { loads, resists, unknown };

struct Estimate {
    double probability = 0;
    double standard_error = 0;
    /// False if the work limit came before the wanted precision.
    bool converged = true;

    /// Adds an error that sampling does not show, given as a share of p(1 - p).
    void add_numerical_error(double cv) {
        standard_error = std::hypot(standard_error, cv * probability * (1 - probability));
    }
};

}  // namespace freeboard::inline math
