// Sets each dam's risk against the tolerable limits, and puts the dams in order.
#pragma once

#include "portfolio/portfolio.hpp"
#include "portfolio/tables.hpp"
#include "risk/dam_failure.hpp"

namespace freeboard {

struct RankedRisk {
    double overtopping = 0;
    /// Over the flood curve's uncertainty.
    Spread overtopping_spread;
    double failure_upper = missing;
    const FailureRisk& risk;
};

/// Adds a dam's row of `ranking`, without its rank.
void add_ranking(DamIdentity dam, const RankedRisk& year, const Portfolio& portfolio, Results& results);

/// Fills in the ranks of the whole table, whatever they were before.
void rank_dams(Table& ranking, const Portfolio& portfolio);

}  // namespace freeboard
