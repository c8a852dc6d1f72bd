// The tables of the analysis `river`.
#pragma once

#include "core/results/row.hpp"

namespace freeboard::inline analyses {

inline constexpr Text case_column{"case", "dry_day, or overtopping in the smallest storm that brings it"};
inline constexpr Text place_column{"place", "the id of the dam itself, or of a place below it"};

struct NetworkRow {
    static constexpr TableName table{"network", "A row for each dam, reach and town on a river."};
    Text kind{"kind", "dam, reach or town"};
    Text downstream{"downstream", "the id of the next place; empty at the river's end"};
    Text river{"river", "the id of the place at the river's end"};
};

struct CascadeRow {
    static constexpr TableName table{"cascade",
                                     "A row for each dam and each dam above it, the nearest first. The "
                                     "site's own row of `annual` includes all that comes from upstream."};
    Text upstream{"upstream", "the id of a dam above"};
    Number probability_without_upstream_failure{
        "probability_without_upstream_failure", Quantity::number,
        "yearly probability of overtopping, if no dam above could fail"};
    Number probability_if_upstream_fails{
        "probability_if_upstream_fails", Quantity::number,
        "probability of overtopping in a year when that dam fails; missing if it never does"};
    Number probability{"probability", Quantity::number,
                       "yearly probability of overtopping, with all that comes from upstream"};
    Number probability_without_upstream_failure_se{"probability_without_upstream_failure_se",
                                                   Quantity::number, "standard error of the first"};
    Number failure_if_upstream_fails{"failure_if_upstream_fails", Quantity::number,
                                     "probability of failing in a year when that dam fails"};
    Number life_loss_share{"life_loss_share", Quantity::number,
                           "the share of that dam's yearly loss of life that comes in years when both fail"};
    Number damage_share{"damage_share", Quantity::number, "the same share of its yearly damage"};
};

struct BreachRow {
    static constexpr TableName table{
        "breach",
        "For each dam that has a `breach`, a row for each case and each place from the dam down. Every input "
        "is at its median. "
        "The dams below may fail in turn, and all others hold. Times count from the start of the breach. "
        "Losses are a town's whole losses in that flood, and `without_failure` is the same day with every "
        "dam holding."};
    Text breach_case = case_column;
    Text place = place_column;
    Number peak_flow{"peak_flow", Quantity::flow, "highest flow that leaves the place"};
    Number arrival_time{"arrival_time", Quantity::time,
                        "when the flow that the breach adds reaches a twentieth of its greatest"};
    Number peak_level{"peak_level", Quantity::length,
                      "highest level of a reservoir, or of the river at a town"};
    Number people{"people", Quantity::number, "people whom the water reaches"};
    Number life_loss{"life_loss", Quantity::number, "lives lost"};
    Number damage{"damage", Quantity::money, "damage"};
    Number depth{"depth", Quantity::length, "depth over a town's lowest ground"};
    Number peak_time{"peak_time", Quantity::time, "when the peak flow passes"};
    Number fails{"fails", Quantity::number,
                 "1 if the place is a dam that breaches, and 0 if one that does not"};
    Number peak_flow_without_failure{"peak_flow_without_failure", Quantity::flow, "highest flow"};
    Number life_loss_without_failure{"life_loss_without_failure", Quantity::number, "lives lost"};
    Number damage_without_failure{"damage_without_failure", Quantity::money, "damage"};
};

struct BreachSizeRow {
    static constexpr TableName table{"breach_sizes", "The median breach of each case of `breach`."};
    Text breach_case = case_column;
    Text cause{"cause", "overtopping or piping"};
    Number storm_probability{"storm_probability", Quantity::number,
                             "yearly probability of passing the case's storm"};
    Number floor_level{"floor_level", Quantity::length, "final level of the floor"};
    Number floor_width{"floor_width", Quantity::length, "final width of the floor"};
    Number side_slope{"side_slope", Quantity::number, "horizontal per vertical"};
    Number time{"time", Quantity::time, "time to reach the full size"};
};

struct WaveRow {
    static constexpr TableName table{
        "breach_hydrographs",
        "The hydrographs of each case of `breach`, at the dam and the five nearest dams and towns below it."};
    Text breach_case = case_column;
    Text place = place_column;
    Number time{"time", Quantity::time, "time from the start of the breach"};
    Number flow{"flow", Quantity::flow, "flow that leaves the place"};
    Number flow_without_failure{"flow_without_failure", Quantity::flow, "the same with every dam holding"};
};

struct TownRow {
    static constexpr TableName table{"towns",
                                     "A row for each town on a river whose dams have `annual` or `risk`."};
    Number probability{"probability", Quantity::number,
                       "yearly probability that the water reaches its lowest ground"};
    Number probability_without_failure{"probability_without_failure", Quantity::number,
                                       "the same, if no dam could fail"};
    Number life_loss{"life_loss", Quantity::number, "yearly loss of life that failures add"};
    Number damage{"damage", Quantity::money, "yearly damage that failures add"};
    Number background_life_loss{"background_life_loss", Quantity::number,
                                "yearly loss of life if no dam could fail"};
    Number background_damage{"background_damage", Quantity::money, "yearly damage if no dam could fail"};
    Number expected_probability{
        "expected_probability", Quantity::number,
        "the probability, averaged over the flood curves' uncertainty; missing if they have none"};
    Number expected_life_loss{"expected_life_loss", Quantity::number,
                              "the loss of life that failures add, averaged likewise"};
    Number expected_damage{"expected_damage", Quantity::money,
                           "the damage that failures add, averaged likewise"};
    Number probability_se{"probability_se", Quantity::number, "standard error of the probability"};
};

}  // namespace freeboard::inline analyses
