// The rows of one place on a river.
#pragma once

#include "risk/cascade/river.hpp"

namespace freeboard::inline analyses {

void add_river_rows(const River& river, std::size_t place, Results& results);

}  // namespace freeboard::inline analyses
