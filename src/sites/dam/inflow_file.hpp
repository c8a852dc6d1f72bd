// Reads the hydrograph that the command `route` takes.
#pragma once

#include <string>
#include <vector>

#include "freeboard/tables/table_options.hpp"
#include "input/yaml/field.hpp"

namespace freeboard::inline sites {

/// In SI.
struct Inflow {
    std::vector<double> time;
    std::vector<double> flow;
};

/// A table of time and flow. They are in hours and the study's unit, unless the file says otherwise. Throws
/// InputError.
Inflow read_inflow(const std::string& path, const TableOptions& options, ReadContext& context);

}  // namespace freeboard::inline sites
