#include "floods/regional/atlas.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "core/curve.hpp"
#include "core/embedded.hpp"
#include "input/tables/decode.hpp"
#include "math/stats/composite_laws.hpp"

namespace freeboard::inline floods {
namespace {

/// Past the gauges' areas the flood goes as a power of the area, and that power is itself uncertain.
struct AreaRule {
    double exponent;
    double exponent_sd;
};
/// A tiny basin passes on its rain at once, so its flood is nearly in proportion to its area.
constexpr AreaRule small_basins{0.8, 0.1};
/// No storm or thaw covers the whole of a great basin.
constexpr AreaRule great_basins{0.5, 0.2};

/// The slope on lognormal paper that every curve bends toward past 100 years, and how soon, in deviates.
/// A basin in extreme flood is soaked, so its flood grows as its rain does. A desert's steep curve would
/// otherwise pass any flood on record by orders of magnitude, and a snowmelt curve would leave out storms.
constexpr double far_slope = 0.5;
constexpr double bend_length = 1.5;

struct Corner {
    const AtlasNode* node = nullptr;
    double weight = 0;
};
using Cell = std::array<Corner, 4>;

std::optional<Cell> cell_at(const AtlasGrid& grid, double latitude, double longitude) {
    const Place place{latitude, east_of(grid.south_west.longitude, longitude)};
    const double north = (place.latitude - grid.south_west.latitude) / grid.step;
    const double east = (place.longitude - grid.south_west.longitude) / grid.step;
    const bool on_grid = north >= 0 && north < static_cast<double>(grid.rows - 1) && east >= 0 &&
                         east < static_cast<double>(grid.columns - 1) && std::abs(longitude) <= 180;
    if (!on_grid || (!grid.outline.empty() && !is_inside(grid.outline, place))) {
        return std::nullopt;
    }
    const auto row = static_cast<std::size_t>(north);
    const auto column = static_cast<std::size_t>(east);
    const std::array row_weights{1 - (north - std::floor(north)), north - std::floor(north)};
    const std::array column_weights{1 - (east - std::floor(east)), east - std::floor(east)};
    Cell cell;
    for (std::size_t i = 0; i < cell.size(); ++i) {
        const auto& node = grid.nodes[(row + i / 2) * grid.columns + column + i % 2];
        if (!node) {
            return std::nullopt;
        }
        cell[i] = {&*node, row_weights[i / 2] * column_weights[i % 2]};
    }
    return cell;
}

void add(FloodLogs& sum, const FloodLogs& term, double weight) {
    sum.q100 += weight * term.q100;
    sum.rise_to_10 += weight * term.rise_to_10;
    sum.rise_to_100 += weight * term.rise_to_100;
    sum.sd += weight * term.sd;
}

FloodLogs logs_at(const AtlasGrid& grid, const Cell& cell, double area) {
    const double held = std::clamp(area, grid.least_area, grid.greatest_area);
    const double steps = (atlas_area_count - 1) * std::log(held / grid.least_area) /
                         std::log(grid.greatest_area / grid.least_area);
    const std::size_t below = std::min(static_cast<std::size_t>(steps), atlas_area_count - 2);
    const double share = steps - static_cast<double>(below);
    FloodLogs logs;
    for (const auto& [node, weight] : cell) {
        add(logs, node->floods[below], weight * (1 - share));
        add(logs, node->floods[below + 1], weight * share);
    }
    const double beyond = std::log(area / held);
    const AreaRule& rule = beyond < 0 ? small_basins : great_basins;
    logs.q100 += rule.exponent * beyond;
    logs.sd = std::hypot(logs.sd, rule.exponent_sd * beyond);
    return logs;
}

Distribution flood_curve(const FloodLogs& logs) {
    std::vector<double> deviates{0, deviate_10, deviate_100, 3, 3.75, 4.5, 5.5, 6.5};
    std::vector<double> values(deviates.size());
    values[1] = logs.q100 - logs.rise_to_100;
    values[0] = values[1] - logs.rise_to_10;
    const double extra_slope = logs.rise_to_100 / (deviate_100 - deviate_10) - far_slope;
    for (std::size_t i = 2; i < deviates.size(); ++i) {
        const double past = deviates[i] - deviate_100;
        values[i] =
            logs.q100 + far_slope * past + extra_slope * bend_length * (1 - std::exp(-past / bend_length));
    }
    return curve_of_normal(Curve(std::move(deviates), std::move(values)), true);
}

}  // namespace

std::optional<AtlasFlood> FloodAtlas::flood_at(double latitude, double longitude, double area_m2) const {
    const auto cell = cell_at(grid_, latitude, longitude);
    if (!cell || !std::isfinite(area_m2) || area_m2 <= 0) {
        return std::nullopt;
    }
    const FloodLogs logs = logs_at(grid_, *cell, area_m2);
    return AtlasFlood{"atlas", flood_curve(logs), logs.sd};
}

std::optional<Distribution> FloodAtlas::rainfall_at(double latitude, double longitude) const {
    const auto cell = cell_at(grid_, latitude, longitude);
    if (!cell) {
        return std::nullopt;
    }
    double p100 = std::log(1e-3);
    double rise = 0;
    for (const Corner& corner : *cell) {
        const auto& rain = corner.node->rain;
        if (!rain) {
            return std::nullopt;
        }
        p100 += corner.weight * rain->p100;
        rise += corner.weight * rain->rise_to_100;
    }
    return curve_of_normal(Curve({deviate_10, deviate_100}, {p100 - rise, p100}), true);
}

std::shared_ptr<const FloodAtlas> us_atlas() {
    static const auto atlas =
        std::make_shared<const FloodAtlas>(parse_atlas(embedded_file("src/floods/regional/us.atlas"), "us"));
    return atlas;
}

std::shared_ptr<const FloodAtlas> read_atlas(const Field& field) {
    if (field.is_word("us")) {
        return us_atlas();
    }
    const std::string path = field.file_path();
    if (path.empty()) {
        return nullptr;
    }
    try {
        return std::make_shared<const FloodAtlas>(
            parse_atlas(decode_text(field.context().files.read(path), path), path));
    } catch (const InputError& failure) {
        field.report(failure);
        return nullptr;
    }
}

}  // namespace freeboard::inline floods
