#pragma once

#include <Eigen/Core>

#include "math/reliability/limit_state.hpp"

namespace freeboard::inline math {

/// A row for each point.
inline Eigen::Map<Eigen::MatrixXd> as_matrix(Points& points) {
    return {points.data(), static_cast<Eigen::Index>(points.count()),
            static_cast<Eigen::Index>(points.dimensions())};
}

inline Eigen::Map<const Eigen::MatrixXd> as_matrix(const Points& points) {
    return {points.data(), static_cast<Eigen::Index>(points.count()),
            static_cast<Eigen::Index>(points.dimensions())};
}

}  // namespace freeboard::inline math
