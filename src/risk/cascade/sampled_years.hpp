// The years of a river with random inputs, by importance sampling. One sample serves all its dams.
#pragma once

#include <vector>

#include "risk/cascade/proposal.hpp"
#include "risk/cascade/river_years.hpp"

namespace freeboard::inline risk {

/// Some years from one proposal.
struct YearBatch {
    YearProposal proposal;
    RandomStream stream;
    std::size_t years_in_group = 0;
};

/// Enough to draw the same years again.
using YearPlan = std::vector<YearBatch>;

struct SampledYears {
    RiverYears years;
    YearPlan plan;
};

/// The sample grows until every target is precise enough, or until the limit on work.
SampledYears sampled_years(const NetworkModel& model);

/// The years of a plan, on the router's changed rivers too, and more until what those save is precise enough.
RiverYears compared_years(YearRouter& router, const YearPlan& plan, const Measures& objective);

}  // namespace freeboard::inline risk
