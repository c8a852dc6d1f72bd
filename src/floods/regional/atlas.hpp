// A flood atlas: the flood of any basin in a country, from its place and its area.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "floods/regional/atlas_grid.hpp"
#include "freeboard/stats/distribution.hpp"
#include "input/yaml/field.hpp"

namespace freeboard::inline floods {

struct AtlasFlood {
    std::string family;
    /// The yearly peak in m3/s.
    Distribution distribution;
    /// The sd of the natural log of the factor by which the 100-year flood may be wrong.
    double log_sd = 0;
};

class FloodAtlas {
public:
    explicit FloodAtlas(AtlasGrid grid) : grid_(std::move(grid)) {}

    /// Nothing outside the atlas's coverage, for a missing coordinate, or for an area that is not above 0.
    std::optional<AtlasFlood> flood_at(double latitude, double longitude, double area_m2) const;

    /// The year's largest 24-hour rain in metres. Nothing where the atlas has no rainfall.
    std::optional<Distribution> rainfall_at(double latitude, double longitude) const;

    /// Whether the flood of this area rests on a rule, because few gauges or none are so small or so large.
    bool extrapolates(double area_m2) const {
        return area_m2 < grid_.least_area || area_m2 > grid_.greatest_area;
    }

    const AtlasGrid& grid() const { return grid_; }

private:
    AtlasGrid grid_;
};

/// The built-in atlas of the lower 48 states.
std::shared_ptr<const FloodAtlas> us_atlas();

/// `us`, or a file from `freeboard atlas`. Null if the field is absent or wrong.
std::shared_ptr<const FloodAtlas> read_atlas(const Field& field);

}  // namespace freeboard::inline floods
