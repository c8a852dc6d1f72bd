// Reads the shapes of a dam's floods.
#pragma once

#include <vector>

#include "dam/dam.hpp"
#include "fields/field.hpp"

namespace freeboard {

/// Empty after an error.
std::vector<FloodShape> read_hydrographs(const Field& field);

}  // namespace freeboard
