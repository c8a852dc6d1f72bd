// The coefficients that a flood atlas holds, and the text file that keeps them.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "floods/regional/outline.hpp"

namespace freeboard::inline floods {

/// A frequency curve by three of its points, in natural logs.
struct FloodLogs {
    /// Of the 100-year flood in m3/s.
    double q100 = 0;
    /// Of the 10-year flood over the 2-year flood.
    double rise_to_10 = 0;
    /// Of the 100-year flood over the 10-year flood.
    double rise_to_100 = 0;
    /// The standard error of q100.
    double sd = 0;
};

struct RainLogs {
    /// Of the 100-year depth in mm.
    double p100 = 0;
    /// Of the 100-year depth over the 10-year depth.
    double rise_to_100 = 0;
};

/// The standard normal deviates of the 10-year and 100-year values.
inline constexpr double deviate_10 = 1.2815515655446004;
inline constexpr double deviate_100 = 2.3263478740408408;

inline constexpr std::size_t atlas_area_count = 5;

struct AtlasNode {
    /// For areas at even steps of log area, from the grid's least to its greatest.
    std::array<FloodLogs, atlas_area_count> floods;
    std::optional<RainLogs> rain;
};

struct AtlasGrid {
    std::string credit;
    Place south_west;
    /// In degrees.
    double step = 0;
    std::size_t rows = 0;
    std::size_t columns = 0;
    /// In m2.
    double least_area = 0;
    double greatest_area = 0;
    /// If it is empty, the atlas covers every cell that has its four nodes.
    Outline outline;
    /// Row by row from the south, and each row from the west.
    std::vector<std::optional<AtlasNode>> nodes;

    Place place_of(std::size_t row, std::size_t column) const {
        return {south_west.latitude + step * static_cast<double>(row),
                south_west.longitude + step * static_cast<double>(column)};
    }
};

/// The first word of every atlas file.
inline constexpr std::string_view atlas_mark = "freeboard-atlas";

/// The file keeps each log to the nearest hundredth.
inline constexpr double atlas_resolution = 0.01;

std::string atlas_text(const AtlasGrid& grid);

/// Throws InputError.
AtlasGrid parse_atlas(std::string_view text, const std::string& path);

}  // namespace freeboard::inline floods
