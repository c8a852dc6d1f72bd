// The losses below a dam as tables against its own level, which is the form that failure modes need.
#pragma once

#include <vector>

#include "risk/assessment.hpp"
#include "risk/cascade/place_years.hpp"

namespace freeboard::inline risk {

/// For a measure that the dam at this place takes from below.
LossBelow loss_below(std::size_t place, std::size_t measure, const RiverYears& floods,
                     const std::vector<DryDays>& dry);

}  // namespace freeboard::inline risk
