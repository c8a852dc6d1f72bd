// The tables of the analysis `spillway_design`.
#pragma once

#include "core/results/row.hpp"

namespace freeboard::inline analyses {

namespace spillway_column {
inline constexpr Number rate{"interest_rate", Quantity::number, "yearly interest rate"};
inline constexpr Text method{"method", "economic method"};
inline constexpr Number period{"return_period", Quantity::years, "return period of that flood"};
inline constexpr Number total{"total_cost", Quantity::money, "cost plus expected damage"};
inline constexpr Number dimension{"dimension", Quantity::length,
                                  "spillway length or crest raise that gives the capacity"};
}  // namespace spillway_column

struct SpillwayOptionRow {
    static constexpr TableName table{"spillway_options", "A row for each interest rate, method and option."};
    Number interest_rate = spillway_column::rate;
    Text method = spillway_column::method;
    Number capacity{"capacity", Quantity::flow, "largest flood passed safely"};
    Number return_period = spillway_column::period;
    Number cost{"cost", Quantity::money, "cost, as the method counts it"};
    Number expected_damage{"expected_damage", Quantity::money, "expected damage, as the method counts it"};
    Number total_cost = spillway_column::total;
    Number dimension = spillway_column::dimension;
    Number f2{"f2", Quantity::money, "PMRM: mean damage of frequent floods"};
    Number f3{"f3", Quantity::money, "PMRM: mean damage of intermediate floods"};
    Number f4{"f4", Quantity::money, "PMRM: mean damage of extreme floods"};
    Number f5{"f5", Quantity::money, "PMRM: mean damage of all floods"};
    Number efficient{"efficient", Quantity::number,
                     "PMRM: 1 if no option beats this on both cost and f4, else 0"};
};

struct SpillwayDesignRow {
    static constexpr TableName table{"spillway_design",
                                     "A row for each interest rate and method. `return_period`, `total_cost` "
                                     "and `dimension` are those of the continuous optimum."};
    Number interest_rate = spillway_column::rate;
    Text method = spillway_column::method;
    Number best_option{"best_option", Quantity::flow, "capacity of the best option"};
    Number capacity{"capacity", Quantity::flow, "capacity at the continuous optimum"};
    Number return_period = spillway_column::period;
    Number total_cost = spillway_column::total;
    Number dimension = spillway_column::dimension;
    Number best_option_return_period{"best_option_return_period", Quantity::years,
                                     "return period of the best option"};
    Number capacity_lower{"capacity_lower", Quantity::flow,
                          "5% point of the optimum over the flood curve's uncertainty"};
    Number capacity_upper{"capacity_upper", Quantity::flow,
                          "95% point of the optimum over the flood curve's uncertainty"};
    Number capacity_expected{"capacity_expected", Quantity::flow, "optimum on the expected flood curve"};
    Number capacity_fitted{"capacity_fitted", Quantity::flow, "optimum on the fitted flood curve"};
};

struct RecommendationRow {
    static constexpr TableName table{"spillway_recommendation", "A row for each interest rate."};
    Number interest_rate = spillway_column::rate;
    Number design_class{"design_class", Quantity::number, "1, 2 or 3"};
    Number design_flood{"design_flood", Quantity::flow, "recommended design flood"};
    Number return_period = spillway_column::period;
    Number existing_capacity{"existing_capacity", Quantity::flow, "largest flood that the dam passes today"};
    Number existing_return_period{"existing_return_period", Quantity::years, "return period of that flood"};
    Number shortfall{"shortfall", Quantity::flow,
                     "design flood less existing capacity; negative if there is some to spare"};
    Text reason{"reason", "why this design flood"};
};

}  // namespace freeboard::inline analyses
