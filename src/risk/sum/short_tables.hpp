// What could lie past the last rows of a site's tables.
#pragma once

#include <vector>

#include "risk/sum/total_risk.hpp"

namespace freeboard::inline risk {

std::vector<double> at_highest_pool(const Response& response, const std::vector<double>& loads);

/// Whether its table ends short of certain failure, and gives no sign of having levelled off.
bool is_still_rising(const Response& response);

/// The yearly chance of failure that would be added if each rising response went on to certain failure, and
/// each year past a table of loads were as bad as can be.
double chance_past_tables(const TotalRisk& risk);

}  // namespace freeboard::inline risk
