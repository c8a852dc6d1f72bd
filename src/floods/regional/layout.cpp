#include "floods/regional/layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "floods/regional/globe.hpp"

namespace freeboard::inline floods {
namespace {

constexpr std::size_t least_gauges = 20;
constexpr std::size_t usual_most_nodes = 8000;
constexpr double km_per_degree = 111.2;

/// Rounding keeps any one gauge's area out of the file.
double two_figures(double value) {
    const double unit = std::pow(10, std::floor(std::log10(value)) - 1);
    return std::round(value / unit) * unit;
}

/// The last hundredth of the gauges at each end, and at least one, are too few to show how floods go there.
void set_areas(AtlasGrid& grid, const std::vector<AtlasGauge>& gauges) {
    if (gauges.size() < least_gauges) {
        throw InputError(
            fmt::format("an atlas needs {} gauges or more, but has {}; `freeboard region` fits one "
                        "curve to a few gauges",
                        least_gauges, gauges.size()));
    }
    std::vector<double> areas;
    std::ranges::transform(gauges, std::back_inserter(areas), &AtlasGauge::area);
    std::ranges::sort(areas);
    const std::size_t spare = std::max<std::size_t>(1, areas.size() / 100);
    grid.least_area = two_figures(areas[spare]);
    grid.greatest_area = two_figures(areas[areas.size() - 1 - spare]);
    if (grid.greatest_area < 10 * grid.least_area) {
        throw InputError(
            fmt::format("nearly all the gauges drain from {:g} to {:g} km2, and it takes a tenfold "
                        "range to show how floods grow with area",
                        grid.least_area / 1e6, grid.greatest_area / 1e6));
    }
}

/// The meridian in the middle of the widest gap between the places, so that a country may span the date line.
double far_meridian(const std::vector<Place>& places) {
    std::vector<double> longitudes;
    std::ranges::transform(places, std::back_inserter(longitudes), &Place::longitude);
    std::ranges::sort(longitudes);
    double before = longitudes.back() - 360;
    double widest = 0;
    double middle = 0;
    for (const double longitude : longitudes) {
        if (longitude - before > widest) {
            widest = longitude - before;
            middle = (longitude + before) / 2;
        }
        before = longitude;
    }
    return middle;
}

/// The finest grid of a modest size that reaches this far past all the places.
void set_extent(AtlasGrid& grid, std::vector<Place> places, double margin_km) {
    const double cut = far_meridian(places);
    for (Place& place : places) {
        place.longitude = east_of(cut, place.longitude);
    }
    const auto [south, north] = std::ranges::minmax(places, {}, &Place::latitude);
    const auto [west, east] = std::ranges::minmax(places, {}, &Place::longitude);
    const double poleward = std::min(80.0, std::max(-south.latitude, north.latitude));
    const double margin = margin_km / km_per_degree;
    const double side_margin = margin / std::cos(poleward * std::numbers::pi / 180);
    for (const double step : {0.125, 0.25, 0.5, 1.0}) {
        const auto node_before = [=](double degrees) { return std::floor(degrees / step) * step; };
        const auto nodes_in = [=](double degrees) { return static_cast<std::size_t>(degrees / step) + 2; };
        grid.step = step;
        grid.south_west = {node_before(south.latitude - margin), node_before(west.longitude - side_margin)};
        grid.rows = nodes_in(north.latitude + margin - grid.south_west.latitude);
        grid.columns = nodes_in(east.longitude + side_margin - grid.south_west.longitude);
        if (grid.rows * grid.columns <= usual_most_nodes) {
            return;
        }
    }
}

void set_outline(AtlasGrid& grid, const AtlasSources& sources) {
    const auto on_grid = [&](Place place) {
        return Place{place.latitude, east_of(grid.south_west.longitude, place.longitude)};
    };
    std::ranges::transform(sources.outline, std::back_inserter(grid.outline), on_grid);
    if (std::ranges::none_of(sources.gauges, [&](const AtlasGauge& gauge) {
            return is_inside(grid.outline, on_grid(gauge.place));
        })) {
        throw InputError(
            "no gauge lies inside the outline; check its columns and the signs of its longitudes");
    }
}

/// Whether a node is the corner of a cell that the outline holds or cuts.
bool serves_outline(const AtlasGrid& grid, Place node) {
    const double half = grid.step / 2;
    for (const double north : {-half, half}) {
        for (const double east : {-half, half}) {
            const Place centre{node.latitude + north, node.longitude + east};
            if (is_inside(grid.outline, centre) ||
                degrees_to_edge(grid.outline, centre) <= std::numbers::sqrt2 * half) {
                return true;
            }
        }
    }
    return false;
}

}  // namespace

AtlasGrid lay_out_atlas(const AtlasSources& sources) {
    AtlasGrid grid;
    set_areas(grid, sources.gauges);
    std::vector<Place> places;
    std::vector<Point> points;
    for (const AtlasGauge& gauge : sources.gauges) {
        places.push_back(gauge.place);
        points.push_back(point_of(gauge.place));
    }
    if (sources.outline.empty()) {
        set_extent(grid, places, atlas_reach_km);
    } else {
        set_extent(grid, sources.outline, 0);
        set_outline(grid, sources);
    }
    const auto is_near_a_gauge = [&](Place node) {
        const Point here = point_of(node);
        return std::ranges::any_of(
            points, [&](const Point& gauge) { return distance(gauge, here) <= atlas_reach_km; });
    };
    grid.nodes.resize(grid.rows * grid.columns);
    for (std::size_t i = 0; i < grid.nodes.size(); ++i) {
        const Place node = grid.place_of(i / grid.columns, i % grid.columns);
        if (grid.outline.empty() ? is_near_a_gauge(node) : serves_outline(grid, node)) {
            grid.nodes[i] = AtlasNode{};
        }
    }
    return grid;
}

}  // namespace freeboard::inline floods
