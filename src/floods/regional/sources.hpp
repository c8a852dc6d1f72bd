// Reads what an atlas is fitted to: gauges, rain stations and an outline.
#pragma once

#include <string>
#include <vector>

#include "floods/regional/atlas_grid.hpp"
#include "freeboard/core/error.hpp"
#include "freeboard/tables/table_options.hpp"

namespace freeboard::inline floods {

struct AtlasGauge {
    /// Empty if its table has no ids.
    std::string id;
    std::string file;
    int line = 0;
    Place place;
    /// In m2.
    double area = 0;
    /// Its `sd` is not used.
    FloodLogs flood;
};

struct RainStation {
    Place place;
    RainLogs rain;
};

/// Paths and units as the command gives them. Only `gauges` may not be empty.
struct AtlasFiles {
    std::vector<std::string> gauges;
    std::vector<std::string> rainfall;
    /// Tables of the ids of gauges to leave out.
    std::vector<std::string> leave_out;
    std::string outline;
    std::string area_unit;
    std::string flow_unit;
    std::string rain_unit;
    TableOptions table_options;
};

struct AtlasSources {
    /// One for each id.
    std::vector<AtlasGauge> gauges;
    std::vector<RainStation> rain_stations;
    Outline outline;
    /// Counts of rows of the gauges' tables.
    std::size_t left_out = 0;
    std::size_t merged = 0;
    std::vector<Problem> warnings;
};

/// Throws InputError.
AtlasSources read_atlas_sources(const AtlasFiles& files);

}  // namespace freeboard::inline floods
