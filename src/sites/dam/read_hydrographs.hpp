// Reads the shapes of a dam's floods.
#pragma once

#include <vector>

#include "input/yaml/field.hpp"
#include "sites/dam/dam.hpp"

namespace freeboard::inline sites {

extern const Key hydrographs_key;

/// Empty after an error.
std::vector<FloodShape> read_hydrographs(const Field& field);

}  // namespace freeboard::inline sites
