#pragma once

#include <functional>
#include <vector>

#include "reliability/limit_state.hpp"

using Point = std::vector<double>;
using Pointwise = std::function<double(const Point&)>;

inline freeboard::BatchFunction in_batches(Pointwise function) {
    return [function = std::move(function)](const freeboard::Points& points) {
        std::vector<double> values;
        Point point(points.dimensions());
        for (std::size_t i = 0; i < points.count(); ++i) {
            for (std::size_t axis = 0; axis < point.size(); ++axis) {
                point[axis] = points(i, axis);
            }
            values.push_back(function(point));
        }
        return values;
    };
}
