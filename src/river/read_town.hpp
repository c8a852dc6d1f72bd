// Reads a site of the kind `town`.
#pragma once

#include "fields/field.hpp"
#include "river/town.hpp"

namespace freeboard {

Town read_town(const Field& site);

}  // namespace freeboard
