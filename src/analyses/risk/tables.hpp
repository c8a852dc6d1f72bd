// The tables of the analysis `risk`.
#pragma once

#include "core/results/row.hpp"

namespace freeboard::inline analyses {

inline constexpr Text mode_column{"mode", "the failure mode's id"};
inline constexpr Text measure_column{"measure", "life_loss or damage"};

struct RiskRow {
    static constexpr TableName table{"risk",
                                     "A row for each failure mode and measure, and rows with the mode `all`. "
                                     "Losses are yearly means, in lives or in money. "
                                     "They are at the mean inputs and the fitted flood curve. The bounds are "
                                     "the 5% and 95% points over all the uncertain inputs, "
                                     "and are missing if there are none. A mode's `non_failure` and `total` "
                                     "are the site's, were that mode's failures the only ones."};
    Text mode{"mode", "the failure mode's id, or all"};
    Text measure = measure_column;
    Number failure_probability{"failure_probability", Quantity::number,
                               "yearly probability of a failure that is charged to the mode"};
    Number incremental{"incremental", Quantity::number, "loss that failures add to the same floods"};
    Number failure{"failure", Quantity::number, "whole loss in the years of failure"};
    Number non_failure{"non_failure", Quantity::number, "loss in the years without failure"};
    Number background{"background", Quantity::number, "loss if the site could never fail"};
    Number total{"total", Quantity::number, "failure plus non-failure risk"};
    Number share{"share", Quantity::number,
                 "the mode's share of the incremental risk, or of the probability if no loss is known"};
    Number failure_probability_lower{"failure_probability_lower", Quantity::number, "5% bound"};
    Number failure_probability_upper{"failure_probability_upper", Quantity::number, "95% bound"};
    Number incremental_lower{"incremental_lower", Quantity::number, "5% bound"};
    Number incremental_upper{"incremental_upper", Quantity::number, "95% bound"};
    Number failure_lower{"failure_lower", Quantity::number, "5% bound"};
    Number failure_upper{"failure_upper", Quantity::number, "95% bound"};
    Number non_failure_lower{"non_failure_lower", Quantity::number, "5% bound"};
    Number non_failure_upper{"non_failure_upper", Quantity::number, "95% bound"};
    Number background_lower{"background_lower", Quantity::number, "5% bound"};
    Number background_upper{"background_upper", Quantity::number, "95% bound"};
    Number total_lower{"total_lower", Quantity::number, "5% bound"};
    Number total_upper{"total_upper", Quantity::number, "95% bound"};
    Number expected_failure_probability{"expected_failure_probability", Quantity::number,
                                        "the probability, averaged over the uncertainty of the load's curve"};
    Number expected_incremental{"expected_incremental", Quantity::number,
                                "the incremental risk, averaged likewise"};
    Number failure_probability_se{"failure_probability_se", Quantity::number,
                                  "standard error that routing leaves in the probability of all"};
};

struct ResponseRow {
    static constexpr TableName table{
        "response",
        "Each mode's chance of failing, were it the only one, at its tables' rows and between them. A mode "
        "with a hazard of its own has that hazard's `load`."};
    Text mode = mode_column;
    Number level{"level", Quantity::length, "water level; missing if the mode does not depend on it"};
    Number probability{"probability", Quantity::number, "mean probability of failure"};
    Number lower{"lower", Quantity::number, "5% bound of the probability"};
    Number upper{"upper", Quantity::number, "95% bound of the probability"};
    Number flow{"flow", Quantity::flow, "the spillway's flow at that level, if the mode depends on it"};
    Number load{"load", Quantity::number, "the second hazard's load"};
};

struct TreeRow {
    static constexpr TableName table{"event_trees", "A row for each event of each mode's tree."};
    Text mode = mode_column;
    Text place{
        "place",
        "its step's number; within a choice, the branch's number and the step's there follow, as in 3.2.1"};
    Text event{"event", "its id"};
    Number least{"least", Quantity::number, "its least mean probability at any load"};
    Number greatest{"greatest", Quantity::number, "its greatest"};
    Text depends_on{"depends_on", "level, flow or load; remainder; or nothing"};
};

struct FnCurveRow {
    static constexpr TableName table{"fn_curves",
                                     "The F-N curves of the five risks, for all modes together. Where F does "
                                     "not change from one round N to the next, only the higher is listed."};
    Text measure = measure_column;
    Text risk{"risk", "incremental, failure, non_failure, background or total"};
    Number loss{"loss", Quantity::number, "N: lives or money lost in a year"};
    Number probability{"probability", Quantity::number, "F: yearly probability of losing N or more"};
};

struct LevelRiskRow {
    static constexpr TableName table{"risk_by_level",
                                     "Which water levels each mode's risk comes from. The first and last "
                                     "bands take in all that lies beyond them."};
    Text mode = mode_column;
    Number from_level{"from_level", Quantity::length, "bottom of the band of still-water levels"};
    Number to_level{"to_level", Quantity::length, "its top"};
    Number failure_probability{"failure_probability", Quantity::number,
                               "yearly probability of failing there"};
    Number life_loss{"life_loss", Quantity::number, "yearly incremental loss of life there"};
    Number damage{"damage", Quantity::money, "yearly incremental damage there"};
};

struct LimitRow {
    static constexpr TableName table{
        "tolerable_risk",
        "A site's incremental risk against each limit of the study's `ranking`. It is averaged over the "
        "flood curve's uncertainty, as the ranking's is."};
    Text limit{"limit", "failure_probability, life_loss or societal"};
    Number value{"value", Quantity::number,
                 "the site's figure; for societal, the greatest F times N to the slope, from one life up"};
    Number allowed{"allowed", Quantity::number, "the limit"};
    Text standing{"standing", "above, possibly above or below"};
    Number chance_above{"chance_above", Quantity::number,
                        "share of the plausible inputs that pass the limit"};
    Number slope{"slope", Quantity::number, "of the societal line"};
};

}  // namespace freeboard::inline analyses
