#pragma once

#include "analysis/dam_failure.hpp"
#include "analysis/portfolio.hpp"

namespace freeboard {

/// The columns that `annual` and `ranking` share.
namespace yearly {
inline constexpr ColumnSpec probability{"probability", Quantity::number, "yearly probability of overtopping"};
inline constexpr ColumnSpec expected{"expected_probability", Quantity::number,
                                     "the probability, averaged over the flood curve's uncertainty"};
inline constexpr ColumnSpec lower{"lower", Quantity::number, "5% bound of the probability"};
inline constexpr ColumnSpec upper{"upper", Quantity::number, "95% bound of the probability"};
inline constexpr ColumnSpec failure{"failure_probability", Quantity::number, "yearly probability of failure"};
inline constexpr ColumnSpec life_loss{"life_loss", Quantity::number, "yearly incremental loss of life"};
inline constexpr ColumnSpec damage{"damage", Quantity::money, "yearly incremental damage"};
}  // namespace yearly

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
