#include "floods/regional/outline.hpp"

#include <algorithm>
#include <cmath>

#include "core/constants.hpp"

namespace freeboard::inline floods {

double east_of(double west, double longitude) {
    return longitude - 360 * std::floor((longitude - west) / 360);
}

bool is_inside(const Outline& outline, Place place) {
    // A ray to the east leaves the polygon once more often than it enters.
    bool inside = false;
    Place from = outline.back();
    for (const Place& to : outline) {
        if ((from.latitude > place.latitude) != (to.latitude > place.latitude)) {
            const double share = (place.latitude - from.latitude) / (to.latitude - from.latitude);
            inside = inside != (place.longitude < std::lerp(from.longitude, to.longitude, share));
        }
        from = to;
    }
    return inside;
}

double degrees_to_edge(const Outline& outline, Place place) {
    double least = infinity;
    Place from = outline.back();
    for (const Place& to : outline) {
        const double side_north = to.latitude - from.latitude;
        const double side_east = to.longitude - from.longitude;
        const double north = place.latitude - from.latitude;
        const double east = place.longitude - from.longitude;
        if (const double square = side_north * side_north + side_east * side_east; square > 0) {
            const double share = std::clamp((north * side_north + east * side_east) / square, 0.0, 1.0);
            least = std::min(least, std::hypot(north - share * side_north, east - share * side_east));
        }
        from = to;
    }
    return least;
}

}  // namespace freeboard::inline floods
