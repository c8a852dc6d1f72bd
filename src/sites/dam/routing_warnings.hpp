// The warnings that every analysis that routes a flood owes its reader.
#pragma once

#include "core/results/results.hpp"
#include "hydraulics/reservoir.hpp"

namespace freeboard::inline sites {

void warn_of_cut_short(Results& results);

/// `subject` is such as "some peak levels".
void warn_if_above_table(double level, const Reservoir& reservoir, std::string_view subject,
                         Results& results);

}  // namespace freeboard::inline sites
