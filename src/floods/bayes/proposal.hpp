#pragma once

#include <vector>

#include "floods/bayes/coordinates.hpp"

namespace freeboard::inline floods {

/// A law close to the posterior and with heavier tails, from which points can be drawn directly. At each of a
/// row of shapes it has a Student's t over the plane, and it runs straight from each of those to the next.
class Proposal {
public:
    /// Learns the posterior by walking out along the shapes from `start`.
    Proposal(const Coordinates& coordinates, const Member& start, double first_step);

    struct Draw {
        Point point;
        double shape = 0;
        double log_density = 0;
    };
    /// From three uniform numbers.
    Draw draw(double for_shape, double for_radius, double for_angle) const;

    /// A Student's t at one shape.
    struct Slice {
        double shape = 0;
        Point centre;
        /// The Cholesky factor of its spread.
        double first_sd = 0;
        double shear = 0;
        double second_sd = 0;
        /// Of the posterior at this shape.
        double log_mass = 0;
    };

private:
    /// By rising shape.
    std::vector<Slice> slices_;
    /// The chance of a shape below each slice's.
    std::vector<double> shares_;
};

}  // namespace freeboard::inline floods
