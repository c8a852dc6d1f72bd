#include "math/reliability/form.hpp"

#include <cmath>

#include "math/reliability/matrix_view.hpp"

namespace freeboard::inline math {
namespace {

using Eigen::Index;
using Eigen::VectorXd;

constexpr double gradient_step = 0.01;
constexpr double longest_step = 3;
constexpr Index step_trials = 12;

struct Tangent {
    double value;
    VectorXd gradient;
};

Tangent tangent_at(const BatchFunction& margin, const VectorXd& u) {
    const auto n = static_cast<std::size_t>(u.size());
    Points points(2 * n + 1, n);
    as_matrix(points).rowwise() = u.transpose();
    for (std::size_t axis = 0; axis < n; ++axis) {
        points(2 * axis, axis) += gradient_step;
        points(2 * axis + 1, axis) -= gradient_step;
    }
    const auto values = margin(points);
    Tangent tangent{values.back(), u};
    for (std::size_t axis = 0; axis < n; ++axis) {
        tangent.gradient[static_cast<Index>(axis)] =
            (values[2 * axis] - values[2 * axis + 1]) / (2 * gradient_step);
    }
    return tangent;
}

}  // namespace

/// Hasofer, Lind, Rackwitz and Fiessler's step, shortened until it lowers a merit function so that it cannot
/// cycle.
std::optional<double> form_index(const BatchFunction& margin, std::size_t dimensions, double reach) {
    VectorXd u = VectorXd::Zero(static_cast<Index>(dimensions));
    for (int iteration = 0; iteration < 200 && u.norm() <= reach; ++iteration) {
        const auto [value, gradient] = tangent_at(margin, u);
        const double steepness = gradient.norm();
        if (!(steepness > 0) || !std::isfinite(steepness)) {
            return std::nullopt;
        }
        const double beta = (value - gradient.dot(u)) / steepness;
        VectorXd step = -beta / steepness * gradient - u;
        if (std::abs(value) < 1e-4 * steepness && step.norm() < 0.02) {
            return beta;
        }
        step *= std::min(1.0, longest_step / step.norm());

        Points trials(step_trials, dimensions);
        for (Index i = 0; i < step_trials; ++i) {
            as_matrix(trials).row(i) = u + std::pow(0.5, i) * step;
        }
        const auto values = margin(trials);
        const double penalty = (2 * std::max(u.norm(), std::abs(beta)) + 1) / steepness;
        const auto merit = [&](Index i) {
            return as_matrix(trials).row(i).squaredNorm() / 2 +
                   penalty * std::abs(values[static_cast<std::size_t>(i)]);
        };
        Index chosen = 0;
        while (chosen + 1 < step_trials &&
               !(merit(chosen) < u.squaredNorm() / 2 + penalty * std::abs(value))) {
            ++chosen;
        }
        u = as_matrix(trials).row(chosen);
    }
    return std::nullopt;
}

}  // namespace freeboard::inline math
