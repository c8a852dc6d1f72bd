// Sets each dam's risk against the tolerable limits, and puts the dams in order.
#pragma once

#include "core/results/table_finisher.hpp"
#include "risk/levels/dam_failure.hpp"
#include "risk/portfolio/portfolio.hpp"
#include "risk/portfolio/tables.hpp"

namespace freeboard::inline risk {

/// What a dam's probability rests on: a study of it, an inventory's numbers, some of them, or dams of its
/// kind.
enum class Evidence { studied, reported, partial, kind };

/// From this chance of a gross error up, a dam's numbers are in doubt, and no budget is spent on it.
inline constexpr double most_trusted_doubt = 0.5;

/// The doubt that a routed probability casts on an inventory's row by itself. It is a half at one year in
/// five.
inline double doubt_of_routing(double probability) {
    return probability / (probability + 0.2);
}

struct RankedRisk {
    double overtopping = 0;
    /// Over the flood curve's uncertainty.
    Spread overtopping_spread;
    double failure_upper = missing;
    const FailureRisk& risk;
    double reported_probability = missing;
    double doubt = 0;
    Evidence evidence = Evidence::studied;
    std::string_view modes = "overtopping alone";
    /// The F-N curve's greatest ratio to the societal limit.
    double societal_ratio = missing;
    /// Where the losses are uncertain too.
    double life_loss_upper = missing;
};

/// "above", "possibly above" or "below", from a risk's ratio to its limit and the greatest that is plausible.
const char* standing(double ratio, double possible_ratio);

void add_fn_pairs(const FailureRisk& risk, Results& results);

/// Adds a dam's row of `ranking`, without its rank.
void add_ranking(DamIdentity dam, const RankedRisk& year, const Portfolio& portfolio, Results& results);

/// Finds the ranks.
std::unique_ptr<TableFinisher> make_ranker(const Portfolio& portfolio);

}  // namespace freeboard::inline risk
