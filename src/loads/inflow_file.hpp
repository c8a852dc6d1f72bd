// Reads the hydrograph that the command `route` takes.
#pragma once

#include <string>
#include <vector>

#include "fields/field.hpp"
#include "freeboard/study/table_options.hpp"

namespace freeboard {

/// In SI.
struct Inflow {
    std::vector<double> time;
    std::vector<double> flow;
};

/// A table of hours and of flow in the study's unit. Throws InputError.
Inflow read_inflow(const std::string& path, const TableOptions& options, ReadContext& context);

}  // namespace freeboard
