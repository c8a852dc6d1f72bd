#pragma once

#include <string>
#include <vector>

#include "floods/regional/region.hpp"
#include "freeboard/tables/table_options.hpp"

namespace freeboard::inline run {

struct RegionRequest {
    std::vector<std::string> gauge_files;
    /// A table of a gauge's file name or stem, and its drainage area. WATSTORE files carry their own.
    std::string areas_file = {};
    /// The units of that table, and of the gauge files that are not the USGS's; and so of the result.
    std::string area_unit = {};
    std::string flow_unit = {};
    std::string growth_distribution = "gev";
    TableOptions table = {};
    /// Of the values, in records that have several.
    std::string column = {};
};

/// Uses the gauged years alone. Throws InputError.
RegionalModel fit_region_from_files(const RegionRequest& request);

}  // namespace freeboard::inline run
