#include "sites/portfolio/read_portfolio.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "input/yaml/read_money.hpp"

namespace freeboard::inline sites {

std::vector<Upgrade> read_upgrades(const Field& field, const Portfolio& portfolio) {
    const Names changes{"crest_raise",    "spillway_factor",  "pool_lowering", "probability_factor",
                        "strength_raise", "life_loss_factor", "damage_factor"};
    const Names costs{"cost", "cost_per_dam_length", "cost_per_added_discharge", "yearly_cost",
                      "yearly_cost_per_lost_storage"};
    Names keys{"id", "mode", "yearly_saving"};
    keys.insert(keys.end(), changes.begin(), changes.end());
    keys.insert(keys.end(), costs.begin(), costs.end());
    std::vector<Upgrade> upgrades;
    for (const Field& item : field.items()) {
        if (item.has_only(keys) && (item.count_of(changes) == 0 || item.count_of(costs) == 0)) {
            item.error("needs one of " + join(item.count_of(changes) == 0 ? changes : costs));
        }
        const auto money = [&](const char* key, Quantity per) {
            return item[key] ? read_itemised(item[key]) / default_unit(per, field.context().units).size : 0;
        };
        const auto factor = [&](const char* key) {
            return item[key].optional_number(Quantity::number, Range::non_negative).value_or(1);
        };
        if (item.count_of({"probability_factor", "strength_raise"}) > 0) {
            item.required("mode");
        } else if (item["mode"] && item.count_of({"life_loss_factor", "damage_factor"}) == 0) {
            item["mode"].error(
                "needs one of probability_factor, strength_raise, life_loss_factor and damage_factor");
        }
        const auto height = [&](const char* key) {
            return item[key].optional_number(Quantity::length, Range::positive).value_or(0);
        };
        const Upgrade upgrade{
            item.required("id").text(),
            {height("crest_raise"),
             item["spillway_factor"].optional_number(Quantity::number, Range::above_one).value_or(1),
             height("pool_lowering"), item["mode"].text(), factor("probability_factor"),
             height("strength_raise"), factor("life_loss_factor"), factor("damage_factor")},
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
    const auto replace = [](const Field& field, double& value, Range range) {
        value = field.optional_number(Quantity::number, range).value_or(value);
    };
    ranking.has_only(
        {"probability_limit", "life_loss_limit", "societal_limit", "societal_slope", "assumed_life_loss"});
    replace(ranking["probability_limit"], portfolio.probability_limit, Range::open_fraction);
    replace(ranking["life_loss_limit"], portfolio.life_loss_limit, Range::positive);
    portfolio.societal_limit = portfolio.life_loss_limit;
    replace(ranking["societal_limit"], portfolio.societal_limit, Range::positive);
    replace(ranking["societal_slope"], portfolio.societal_slope, Range::positive);
    ranking["assumed_life_loss"].has_only(hazard_names());
    for (std::size_t i = 0; i < hazard_names().size(); ++i) {
        replace(ranking["assumed_life_loss"][hazard_names()[i]], portfolio.assumed_life_loss[i],
                Range::positive);
    }

    const Field upgrades = study["upgrades"];
    upgrades.has_only({"budget", "life", "measure", "options"});
    replace(upgrades["budget"], portfolio.budget, Range::non_negative);
    replace(upgrades["life"], portfolio.upgrade_life, Range::positive);
    portfolio.measure = upgrades["measure"]
                            ? upgrades["measure"].choice({"life_loss", "damage", "probability"})
                            : portfolio.measure;
    portfolio.upgrades = read_upgrades(upgrades["options"], portfolio);
    return portfolio;
}

}  // namespace freeboard::inline sites
