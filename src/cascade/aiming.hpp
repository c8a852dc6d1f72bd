// Aims the sample of a river's years at those that matter to each of its dams.
#pragma once

#include <vector>

#include "cascade/proposal.hpp"
#include "cascade/river_years.hpp"

namespace freeboard {

/// From a trial in which each dam's own inputs go to their extremes in turn. That finds a dam which only a
/// rare wind or stuck gates can overtop.
YearProposal first_proposal(YearRouter& router);

/// From the weighted years of an earlier proposal, and their points. That finds the extremes which must come
/// together at several dams.
YearProposal next_proposal(const NetworkModel& model, const RiverYears& years, const Points& points);

}  // namespace freeboard
