// The failures that no flood brings, such as an earthquake's, followed down the river.
#pragma once

#include <string>
#include <vector>

#include "risk/cascade/river_years.hpp"

namespace freeboard::inline risk {

/// The days on which one mode breaks one dam. Their weights add up to its yearly chance.
struct DryDays {
    std::size_t origin = 0;
    std::string mode;
    /// By the places of the whole river. Those off the wave's path are empty.
    RiverYears days;
};

/// For each mode of the dam at this place that has a hazard of its own.
std::vector<DryDays> dry_days(const Network& network, std::size_t origin);

}  // namespace freeboard::inline risk
