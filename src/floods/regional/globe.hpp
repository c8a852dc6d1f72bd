// Distances between places, and the search for the nearest of them.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "floods/regional/outline.hpp"

namespace freeboard::inline floods {

/// In km: three coordinates from the Earth's centre, and a fourth for any other way in which places differ.
using Point = std::array<double, 4>;

Point point_of(Place place, double fourth = 0);

/// In a straight line, which for neighbours is as good as along the ground.
double distance(const Point& from, const Point& to);

/// The indices of up to `count` points, the nearest first.
std::vector<std::size_t> nearest(const std::vector<Point>& points, const Point& to, std::size_t count,
                                 std::optional<std::size_t> except = std::nullopt);

}  // namespace freeboard::inline floods
