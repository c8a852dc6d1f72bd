// Reads a site of the kind `town`.
#pragma once

#include "input/yaml/field.hpp"
#include "sites/exposure/town.hpp"

namespace freeboard::inline sites {

extern const Key town_keys;

Town read_town(const Field& site);

}  // namespace freeboard::inline sites
