// The tables of the analysis `levee_design`.
#pragma once

#include "core/results/row.hpp"

namespace freeboard::inline analyses {

namespace levee_column {
inline constexpr Number rate{"interest_rate", Quantity::number, "yearly interest rate"};
inline constexpr Number top{"top_level", Quantity::length, "level of the levee's top"};
inline constexpr Number probability{"annual_probability", Quantity::number, "yearly probability of flooding"};
inline constexpr Number total{"total_cost", Quantity::money,
                              "yearly capital cost, upkeep and equivalent annual damage"};
}  // namespace levee_column

struct LeveeOptionRow {
    static constexpr TableName table{"levee_options", "A row for each interest rate and top level."};
    Number interest_rate = levee_column::rate;
    Number top_level = levee_column::top;
    Number annual_probability = levee_column::probability;
    Number expected_damage_hydrologic{"expected_damage_hydrologic", Quantity::money,
                                      "expected annual damage at the mean capacity"};
    Number expected_damage{"expected_damage", Quantity::money,
                           "expected annual damage over the capacity's law"};
    Number total_cost = levee_column::total;
    Number annual_cost{"annual_cost", Quantity::money, "yearly capital cost and upkeep"};
    Number equivalent_annual_damage{"equivalent_annual_damage", Quantity::money,
                                    "steady damage of equal present worth"};
    Number benefit_cost_ratio{"benefit_cost_ratio", Quantity::number,
                              "today's damage that is avoided, over annual cost"};
    Number chance_10_years{"chance_10_years", Quantity::number, "probability of flooding within 10 years"};
    Number chance_30_years{"chance_30_years", Quantity::number, "probability of flooding within 30 years"};
    Number chance_50_years{"chance_50_years", Quantity::number, "probability of flooding within 50 years"};
    Number damage_lower{"damage_lower", Quantity::money,
                        "expected damage with the damage table at its 5% quantile"};
    Number damage_upper{"damage_upper", Quantity::money,
                        "expected damage with the damage table at its 95% quantile"};
};

struct LeveeDesignRow {
    static constexpr TableName table{"levee_design",
                                     "A row for each interest rate. `top_level` and `total_cost` are those "
                                     "of the continuous optimum, or of today's levee if that costs less."};
    Number interest_rate = levee_column::rate;
    Number best_option{"best_option", Quantity::length, "top level of the cheapest option"};
    Number top_level{"top_level", Quantity::length, "top level of least total cost"};
    Number total_cost = levee_column::total;
    Number damage_without_levee{"damage_without_levee", Quantity::money,
                                "equivalent annual damage with no levee"};
    Number damage_today{"damage_today", Quantity::money, "equivalent annual damage if nothing is built"};
};

struct LeveeComparisonRow {
    static constexpr TableName table{"levee_comparison",
                                     "A row for each interest rate and way of designing the levee."};
    Number interest_rate = levee_column::rate;
    Text design{"design", "traditional, second_moment, integration or least_cost"};
    Number top_level = levee_column::top;
    Number reliability{"reliability", Quantity::number, "probability that the top holds the design flood"};
    Number annual_probability = levee_column::probability;
    Number total_cost = levee_column::total;
};

}  // namespace freeboard::inline analyses
