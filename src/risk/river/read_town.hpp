// Reads a site of the kind `town`.
#pragma once

#include "input/yaml/field.hpp"
#include "risk/river/town.hpp"

namespace freeboard::inline risk {

Town read_town(const Field& site);

}  // namespace freeboard::inline risk
