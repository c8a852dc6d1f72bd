#pragma once

#include <vector>

#include "analysis/dam.hpp"
#include "fields/field.hpp"

namespace freeboard {

/// Empty after an error.
std::vector<FloodShape> read_hydrographs(const Field& field);

}  // namespace freeboard
