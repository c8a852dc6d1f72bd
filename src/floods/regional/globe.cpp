#include "floods/regional/globe.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace freeboard::inline floods {
namespace {

double squared_distance(const Point& from, const Point& to) {
    double sum = 0;
    for (std::size_t i = 0; i < from.size(); ++i) {
        sum += (from[i] - to[i]) * (from[i] - to[i]);
    }
    return sum;
}

}  // namespace

Point point_of(Place place, double fourth) {
    constexpr double earth_radius = 6371;
    const double north = place.latitude * std::numbers::pi / 180;
    const double east = place.longitude * std::numbers::pi / 180;
    const double from_axis = earth_radius * std::cos(north);
    return {from_axis * std::cos(east), from_axis * std::sin(east), earth_radius * std::sin(north), fourth};
}

double distance(const Point& from, const Point& to) {
    return std::sqrt(squared_distance(from, to));
}

std::vector<std::size_t> nearest(const std::vector<Point>& points, const Point& to, std::size_t count,
                                 std::optional<std::size_t> except) {
    std::vector<std::pair<double, std::size_t>> ranked;
    ranked.reserve(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (i != except) {
            ranked.emplace_back(squared_distance(points[i], to), i);
        }
    }
    const auto end = ranked.begin() + static_cast<std::ptrdiff_t>(std::min(count, ranked.size()));
    std::partial_sort(ranked.begin(), end, ranked.end());
    std::vector<std::size_t> indices;
    std::transform(ranked.begin(), end, std::back_inserter(indices),
                   [](const auto& each) { return each.second; });
    return indices;
}

}  // namespace freeboard::inline floods
