#pragma once

#include <functional>
#include <vector>

#include "math/reliability/limit_state.hpp"

using Point = std::vector<double>;
using Pointwise = std::function<double(const Point&)>;

inline freeboard::BatchFunction in_batches(Pointwise function) {
    return [function = std::move(function)](const freeboard::Points& points) {
        std::vector<double> values;
        for (std::size_t i = 0; i < points.count(); ++i) {
            values.push_back(function(points.point(i)));
        }
        return values;
    };
}
