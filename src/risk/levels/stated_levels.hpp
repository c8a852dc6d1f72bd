// The yearly levels of a site that states its `pool`.
#pragma once

#include <memory>

#include "risk/levels/yearly_levels.hpp"

namespace freeboard::inline risk {

/// With the waves of its wind on them.
std::unique_ptr<YearlyLevels> stated_levels(const SiteModel& model);

}  // namespace freeboard::inline risk
