// The tables of the analysis `levee_reliability`.
#pragma once

#include "core/results/row.hpp"
#include "sites/method_settings.hpp"

namespace freeboard::inline analyses {

struct LeveeReliabilityRow {
    static constexpr TableName table{"levee_reliability",
                                     "A row for each reliability method. The level's mean and spread are "
                                     "missing for the methods that give no moments."};
    Text method = by_method::method;
    Number level_mean{"level_mean", Quantity::length, "mean water level, with any wind rise"};
    Number level_sd{"level_sd", Quantity::length, "standard deviation of that level"};
    Number probability = by_method::probability;
    Number probability_se = by_method::probability_se;
    Number beta = by_method::beta;
};

}  // namespace freeboard::inline analyses
