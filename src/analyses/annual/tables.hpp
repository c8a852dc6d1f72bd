// The tables of the analysis `annual`.
#pragma once

#include "core/results/row.hpp"
#include "risk/portfolio/tables.hpp"

namespace freeboard::inline analyses {

struct AnnualRow {
    static constexpr TableName table{
        "annual",
        "A row for each dam. Its failures and losses count all its modes, at the fitted flood curve. The "
        "expected figures and the bounds add the curve's uncertainty, and are missing if it has none."};
    Number probability = yearly::probability;
    Number probability_se{"probability_se", Quantity::number, "standard error of the probability"};
    Number expected_probability = yearly::expected;
    Number lower = yearly::lower;
    Number upper = yearly::upper;
    Number failure_probability = yearly::failure;
    Number life_loss = yearly::life_loss;
    Number damage = yearly::damage;
    Number failure_probability_se{"failure_probability_se", Quantity::number,
                                  "standard error of the failure probability"};
    Number crest_level{"crest_level", Quantity::length, "median level of the crest"};
    Number expected_probability_se{"expected_probability_se", Quantity::number,
                                   "standard error of the expected probability"};
    Number expected_failure_probability{
        "expected_failure_probability", Quantity::number,
        "the failure probability, averaged over the flood curve's uncertainty"};
    Number expected_life_loss{"expected_life_loss", Quantity::number, "the loss of life, averaged likewise"};
    Number expected_damage{"expected_damage", Quantity::money, "the damage, averaged likewise"};
};

struct StageRow {
    static constexpr TableName table{"stage_frequency",
                                     "A row for each yearly probability from 0.5 to 1e-8."};
    Number aep{"aep", Quantity::number, "yearly probability of exceedance"};
    Number level{"level", Quantity::length, "peak still-water level, at the fitted flood curve"};
    Number expected_level{"expected_level", Quantity::length,
                          "the same, averaged over the curve's uncertainty"};
    Number lower{"lower", Quantity::length, "5% bound of the level"};
    Number upper{"upper", Quantity::length, "95% bound of the level"};
    Number level_se{"level_se", Quantity::length,
                    "standard error of the level, from sampling and interpolation"};
};

}  // namespace freeboard::inline analyses
