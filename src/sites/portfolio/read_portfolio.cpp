#include "sites/portfolio/read_portfolio.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "input/yaml/read_money.hpp"

namespace freeboard::inline sites {
namespace {

constexpr ValueType height_change = takes::number(Quantity::length, Range::positive);
constexpr Key change_keys[]{
    {"crest_raise", "Raises the crest", height_change},
    {"spillway_factor", "Multiplies the spillway's discharge", takes::number(Range::above_one)},
    {"pool_lowering", "Lowers the starting level", height_change},
    {"probability_factor", "Multiplies the mode's probabilities", takes::number(Range::non_negative)},
    {"strength_raise", "Raises the mode's levels", height_change},
    {"life_loss_factor", "Multiplies the loss of life", takes::number(Range::non_negative)},
    {"damage_factor", "Multiplies the damage", takes::number(Range::non_negative)},
};
constexpr Key cost_keys[]{
    {"cost", "Paid once", takes::like(itemised_amount)},
    {"cost_per_dam_length", "Per unit of dam_length", takes::like(itemised_amount)},
    {"cost_per_added_discharge", "Per unit of discharge added", takes::like(itemised_amount)},
    {"yearly_cost", "Paid each year", takes::like(itemised_amount)},
    {"yearly_cost_per_lost_storage", "Each year, per unit of storage lost", takes::like(itemised_amount)},
};
constexpr Key upgrade_keys[]{
    {"id", "A name", takes::text, Need::required},
    {"mode", "The failure mode that it changes", takes::text},
    keys_of(change_keys),
    keys_of(cost_keys),
    {"yearly_saving", "Running costs saved each year", takes::like(itemised_amount)},
};
constexpr Key budget_keys[]{
    {"budget", "For present cost; unlimited by default", takes::number(Range::non_negative)},
    {"life", "Years over which yearly costs count", takes::number(Range::positive)},
    {"measure", "What to reduce; life_loss by default", takes::one_of("life_loss damage probability")},
    {"options", "At most one is bought for a dam", takes::several(takes::like(upgrade_block))},
};

constexpr Key assumed_loss_keys[]{
    each_of([] { return hazard_names(); }, "For a dam of this class", takes::number(Range::positive))};
constexpr Key ranking_keys[]{
    {"probability_limit", "A year; 1e-4 by default", takes::number(Range::open_fraction)},
    {"life_loss_limit", "Lives a year; 1e-3 by default", takes::number(Range::positive)},
    {"societal_limit", "The tolerable yearly chance of losing one life or more; life_loss_limit by default",
     takes::number(Range::positive)},
    {"societal_slope", "The power of N by which that chance falls; 1 by default",
     takes::number(Range::positive)},
    {"assumed_life_loss", "Lives a failure by hazard class, where unknown", takes::block(assumed_loss_keys)},
};
constexpr Key study_portfolio_keys[]{
    {"ranking", "The limits that dams are ranked against", takes::block(ranking_keys)},
    {"upgrades", "Spends a budget on the greatest reduction of risk", takes::block(budget_keys)},
};

}  // namespace

constexpr Key portfolio_keys = keys_of(study_portfolio_keys);
constexpr Key upgrade_block{"upgrade", "A change to a dam, and its cost", takes::block(upgrade_keys)};

std::vector<Upgrade> read_upgrades(const Field& field, const Portfolio& portfolio) {
    const Names changes = key_names(change_keys);
    const Names costs = key_names(cost_keys);
    std::vector<Upgrade> upgrades;
    for (const Field& item : field.items()) {
        if (item.has_only(upgrade_keys) && (item.count_of(changes) == 0 || item.count_of(costs) == 0)) {
            item.error("needs one of " + join(item.count_of(changes) == 0 ? changes : costs));
        }
        const auto money = [&](const char* key, Quantity per) {
            return item[key] ? read_itemised(item[key]) / default_unit(per, field.context().units).size : 0;
        };
        const auto factor = [&](const char* key) {
            return item[key].optional_number(change_keys).value_or(1);
        };
        if (item.count_of({"probability_factor", "strength_raise"}) > 0) {
            item.required("mode");
        } else if (item["mode"] && item.count_of({"life_loss_factor", "damage_factor"}) == 0) {
            item["mode"].error(
                "needs one of probability_factor, strength_raise, life_loss_factor and damage_factor");
        }
        const auto height = [&](const char* key) {
            return item[key].optional_number(change_keys).value_or(0);
        };
        const Upgrade upgrade{item.required("id").text(),
                              {height("crest_raise"), factor("spillway_factor"), height("pool_lowering"),
                               item["mode"].text(), factor("probability_factor"), height("strength_raise"),
                               factor("life_loss_factor"), factor("damage_factor")},
                              money("cost", Quantity::number),
                              money("cost_per_dam_length", Quantity::length),
                              money("cost_per_added_discharge", Quantity::flow),
                              money("yearly_cost", Quantity::number),
                              money("yearly_cost_per_lost_storage", Quantity::volume),
                              money("yearly_saving", Quantity::number)};
        if (std::ranges::count(upgrades, upgrade.id, &Upgrade::id) > 0) {
            item["id"].error(fmt::format("repeats the id \"{}\"", upgrade.id));
        }
        if (upgrade.yearly_cost + upgrade.yearly_cost_per_lost_storage > 0 && portfolio.upgrade_life == 0) {
            item.error("has a yearly cost, which needs the study's upgrades.life");
        }
        upgrades.push_back(upgrade);
    }
    return upgrades;
}

Portfolio read_portfolio(const Field& study) {
    Portfolio portfolio;
    const Field ranking = study["ranking"];
    const auto replace = [](const Field& field, double& value, Keys keys) {
        value = field.optional_number(keys).value_or(value);
    };
    ranking.has_only(ranking_keys);
    replace(ranking["probability_limit"], portfolio.probability_limit, ranking_keys);
    replace(ranking["life_loss_limit"], portfolio.life_loss_limit, ranking_keys);
    portfolio.societal_limit = portfolio.life_loss_limit;
    replace(ranking["societal_limit"], portfolio.societal_limit, ranking_keys);
    replace(ranking["societal_slope"], portfolio.societal_slope, ranking_keys);
    ranking["assumed_life_loss"].has_only(assumed_loss_keys);
    for (std::size_t i = 0; i < hazard_names().size(); ++i) {
        replace(ranking["assumed_life_loss"][hazard_names()[i]], portfolio.assumed_life_loss[i],
                assumed_loss_keys);
    }

    const Field upgrades = study["upgrades"];
    upgrades.has_only(budget_keys);
    replace(upgrades["budget"], portfolio.budget, budget_keys);
    replace(upgrades["life"], portfolio.upgrade_life, budget_keys);
    portfolio.measure = upgrades["measure"] ? upgrades["measure"].choice(budget_keys) : portfolio.measure;
    portfolio.upgrades = read_upgrades(upgrades["options"], portfolio);
    return portfolio;
}

}  // namespace freeboard::inline sites
