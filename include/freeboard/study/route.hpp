#pragma once

#include <string>
#include <vector>

#include "freeboard/core/error.hpp"
#include "freeboard/core/table.hpp"
#include "freeboard/study/table_options.hpp"

namespace freeboard {

struct RouteRequest {
    std::string study;
    /// May be empty if the study has one site.
    std::string site;
    /// A table whose first two columns are hours and flow.
    std::string inflow_file;
    /// As it would be written in the study: "5565" or "1696.2 m".
    std::string initial_level;
    TableOptions table = {};
};

struct RouteResult {
    /// time, inflow, level, storage and outflow, in hours and the study's units.
    Table series;
    double peak_level = 0;
    /// The water that the routing lost, as a share of what passed.
    double continuity_error = 0;
    std::vector<Problem> warnings;
};

/// Routes one hydrograph through a site's reservoir, with random spillway inputs at their means.
/// Throws InputError.
RouteResult route_hydrograph(const RouteRequest& request);

}  // namespace freeboard
