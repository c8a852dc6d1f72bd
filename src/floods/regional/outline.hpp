// Places on the globe, and the outline of a country.
#pragma once

#include <vector>

namespace freeboard::inline floods {

/// In degrees north and east.
struct Place {
    double latitude = 0;
    double longitude = 0;
};

/// The same meridian, written as a longitude from `west` to 360 degrees east of it.
double east_of(double west, double longitude);

/// The corners of a polygon, in order. Its sides are straight in latitude and longitude.
using Outline = std::vector<Place>;

bool is_inside(const Outline& outline, Place place);

/// To the nearest point of any side, counting degrees of latitude and longitude alike.
double degrees_to_edge(const Outline& outline, Place place);

}  // namespace freeboard::inline floods
