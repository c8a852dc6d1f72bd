// The rows of one place on a river.
#pragma once

#include "risk/cascade/river_assessment.hpp"

namespace freeboard::inline analyses {

void add_network_row(const Network& network, std::size_t place, Results& results);
void add_river_rows(RiverAssessment& river, std::size_t place, bool is_yearly, Results& results);

}  // namespace freeboard::inline analyses
