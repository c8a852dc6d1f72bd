// The plane in which a posterior is sampled.
#pragma once

#include "floods/bayes/posterior_density.hpp"

namespace freeboard::inline floods {

struct Point {
    double first = 0;
    double second = 0;
};

/// At a given shape, a member is named by where it puts the record's smallest and largest peaks. Every point
/// of this plane holds all the peaks within its limits, so the posterior has no cliff, and is nearly normal.
/// It refers to its density.
class Coordinates {
public:
    explicit Coordinates(const PosteriorDensity& density);

    /// The shapes that are not one of the two coordinates. Both ends are the same if there is just one.
    ShapeRange slices() const;

    /// The point of a member that holds every peak.
    Point point_of(const Member& member) const;

    struct Place {
        Member member;
        /// Of the posterior over the plane and the shape.
        double log_density = 0;
    };
    Place at(Point point, double shape) const;

private:
    /// Zero if the family has no limit at this shape, and otherwise minus the reciprocal of the limit.
    double bend(double shape) const;

    const PosteriorDensity& density_;
    /// In logarithms for a logarithmic family.
    double smallest_ = 0;
    double largest_ = 0;
};

}  // namespace freeboard::inline floods
