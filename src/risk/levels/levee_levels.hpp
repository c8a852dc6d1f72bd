// The yearly levels of the river beside a levee.
#pragma once

#include <memory>

#include "risk/levels/yearly_levels.hpp"

namespace freeboard::inline risk {

std::unique_ptr<YearlyLevels> levee_levels(const SiteModel& model);

}  // namespace freeboard::inline risk
