#include "floods/regional/fit_atlas.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "floods/regional/atlas.hpp"
#include "floods/regional/kriging.hpp"
#include "floods/regional/layout.hpp"

namespace freeboard::inline floods {
namespace {

/// Neighbouring gauges can suggest that a flood falls as its basin grows, or outgrows it.
constexpr double least_exponent = 0.2;
constexpr double greatest_exponent = 1;

/// A gauge this many of its stated errors from the atlas is more likely mistyped than unlucky.
constexpr double suspect_errors = 5;

AtlasNode fit_node(const FloodKriging& kriging, const AtlasGrid& grid, Place place,
                   std::optional<std::size_t> except) {
    const double step = std::log(grid.greatest_area / grid.least_area) / (atlas_area_count - 1);
    AtlasNode node;
    auto& floods = node.floods;
    for (std::size_t i = 0; i < floods.size(); ++i) {
        floods[i] = kriging.at(place, std::log(grid.least_area) + step * static_cast<double>(i), except);
        floods[i].rise_to_10 = std::max(floods[i].rise_to_10, atlas_resolution);
        floods[i].rise_to_100 = std::max(floods[i].rise_to_100, atlas_resolution);
    }
    // The middle area has the most gauges, so the others are held in line with it.
    const auto hold = [=](FloodLogs& outer, const FloodLogs& inner, double direction) {
        const double exponent = direction * (outer.q100 - inner.q100) / step;
        outer.q100 = inner.q100 + direction * step * std::clamp(exponent, least_exponent, greatest_exponent);
    };
    constexpr std::size_t middle = atlas_area_count / 2;
    for (std::size_t i = middle; i > 0; --i) {
        hold(floods[i - 1], floods[i], -1);
        floods[i - 1].sd = std::max(floods[i - 1].sd, floods[i].sd);
    }
    for (std::size_t i = middle + 1; i < floods.size(); ++i) {
        hold(floods[i], floods[i - 1], 1);
    }
    return node;
}

/// A weighted mean of the nearest stations, since each one's rare depths are noisy.
std::optional<RainLogs> rain_at(const std::vector<RainStation>& stations, const PointIndex& index,
                                Place place) {
    constexpr std::size_t station_count = 12;
    constexpr double smoothing_km = 25;
    const Point here = point_of(place);
    const auto near = index.nearest(here, station_count);
    if (near.empty() || distance(point_of(stations[near.front()].place), here) > atlas_reach_km) {
        return std::nullopt;
    }
    RainLogs sum;
    double total = 0;
    for (const std::size_t i : near) {
        const double weight = std::pow(distance(point_of(stations[i].place), here) + smoothing_km, -2);
        sum.p100 += weight * stations[i].rain.p100;
        sum.rise_to_100 += weight * stations[i].rain.rise_to_100;
        total += weight;
    }
    return RainLogs{sum.p100 / total, std::max(sum.rise_to_100 / total, atlas_resolution)};
}

/// Fits the gauge's cell again without it, so that the error includes all that the grid loses.
LeftOutError left_out_error(const FloodKriging& kriging, const AtlasGrid& grid, const AtlasGauge& gauge,
                            std::size_t index) {
    AtlasGrid cell;
    cell.south_west = {std::floor(gauge.place.latitude / grid.step) * grid.step,
                       std::floor(gauge.place.longitude / grid.step) * grid.step};
    cell.step = grid.step;
    cell.rows = 2;
    cell.columns = 2;
    cell.least_area = grid.least_area;
    cell.greatest_area = grid.greatest_area;
    for (std::size_t i = 0; i < 4; ++i) {
        cell.nodes.emplace_back(fit_node(kriging, cell, cell.place_of(i / 2, i % 2), index));
    }
    const auto flood = FloodAtlas(cell).flood_at(gauge.place.latitude, gauge.place.longitude, gauge.area);
    if (!flood) {
        throw NumericalError("a gauge lies outside its own cell of the grid");
    }
    return {std::log(flood->distribution.upper_quantile(0.01)) - gauge.flood.q100, flood->log_sd};
}

}  // namespace

AtlasFit fit_atlas(const AtlasSources& sources) {
    AtlasFit fit{lay_out_atlas(sources), {}, {}};
    const FloodKriging kriging(sources.gauges);
    if (kriging.exponent() < least_exponent) {
        throw InputError(
            fmt::format("the gauges' floods go as the power {:.2f} of their areas, where about 0.6 is "
                        "usual; check that they are flows, and not flows for each unit of area",
                        kriging.exponent()));
    }
    std::vector<Point> rain_points;
    for (const RainStation& station : sources.rain_stations) {
        rain_points.push_back(point_of(station.place));
    }
    const PointIndex rain_index(rain_points);
    AtlasGrid& grid = fit.grid;
    std::size_t without_rain = 0;
    for (std::size_t i = 0; i < grid.nodes.size(); ++i) {
        if (grid.nodes[i]) {
            const Place place = grid.place_of(i / grid.columns, i % grid.columns);
            AtlasNode node = fit_node(kriging, grid, place, std::nullopt);
            node.rain = rain_at(sources.rain_stations, rain_index, place);
            without_rain += node.rain ? 0 : 1;
            grid.nodes[i] = node;
        }
    }
    if (!rain_points.empty() && without_rain > 0) {
        fit.warnings.push_back(
            {"", 0, "",
             fmt::format("the atlas has no rainfall at {} with no rain station within {:g} km",
                         counted(without_rain, "node"), atlas_reach_km)});
    }
    for (std::size_t i = 0; i < sources.gauges.size(); ++i) {
        const AtlasGauge& gauge = sources.gauges[i];
        const LeftOutError found = left_out_error(kriging, grid, gauge, i);
        fit.errors.push_back(found);
        if (std::abs(found.error) > suspect_errors * found.stated_sd) {
            fit.warnings.push_back({gauge.file, gauge.line, "",
                                    fmt::format("this gauge's 100-year flood is {:.2g} times what the others "
                                                "suggest; it is in the fit, so check it",
                                                std::exp(-found.error))});
        }
    }
    return fit;
}

}  // namespace freeboard::inline floods
