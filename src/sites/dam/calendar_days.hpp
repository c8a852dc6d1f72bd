// A calendar day seldom holds the highest 24 hours of a flood, so its mean understates theirs.
#pragma once

#include <vector>

#include "sites/dam/dam.hpp"

namespace freeboard::inline sites {

/// The time over which these shapes have the largest mean that they would show over whole calendar days of
/// this `duration`, when a flood is as likely to start at one hour as at another.
double duration_like_days(const std::vector<FloodShape>& shapes, double duration);

}  // namespace freeboard::inline sites
