#include "portfolio/upgrade_choice.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "economics/budget.hpp"
#include "portfolio/tables.hpp"

namespace freeboard {
namespace {

void choose_at_one_rate(Table& table, const std::vector<std::size_t>& rows, double budget) {
    const auto& sites = table.column("site").texts;
    const auto& costs = values_in(table, &UpgradeRow::cost);
    const auto& reductions = values_in(table, &UpgradeRow::risk_reduction);
    const auto& doubts = values_in(table, &UpgradeRow::in_doubt);
    std::vector<std::vector<Purchase>> groups;
    std::vector<std::vector<std::size_t>> group_rows;
    for (const std::size_t row : rows) {
        if (!(reductions[row] > 0 && costs[row] >= 0) || doubts[row] > 0) {
            continue;
        }
        if (groups.empty() || sites[group_rows.back().front()] != sites[row]) {
            groups.emplace_back();
            group_rows.emplace_back();
        }
        groups.back().push_back({costs[row], reductions[row]});
        group_rows.back().push_back(row);
    }
    const BudgetChoice choice = spend_budget(groups, budget);
    std::vector<std::size_t> bought;
    for (std::size_t g = 0; g < groups.size(); ++g) {
        if (choice.chosen[g]) {
            bought.push_back(group_rows[g][*choice.chosen[g]]);
        }
    }
    std::ranges::stable_sort(bought, {}, [&](std::size_t row) { return costs[row] / reductions[row]; });
    Purchase total;
    double order = 0;
    // Upgrades on one river prevent some of the same losses, so each removes its share of what the others
    // have left.
    std::map<std::string, double> shares_left;
    const auto benefit_of = [&](std::size_t row) {
        const std::string& river = values_in(table, &UpgradeRow::river)[row];
        if (river.empty()) {
            return reductions[row];
        }
        double& left = shares_left.try_emplace(river, 1).first->second;
        const double benefit = left * reductions[row];
        left *= std::max(1 - reductions[row] / values_in(table, &UpgradeRow::river_risk)[row], 0.0);
        return benefit;
    };
    for (const std::size_t row : bought) {
        total = {total.cost + costs[row], total.benefit + benefit_of(row)};
        values_to_fill(table, &UpgradeRow::order)[row] = ++order;
        values_to_fill(table, &UpgradeRow::cumulative_cost)[row] = total.cost;
        values_to_fill(table, &UpgradeRow::cumulative_reduction)[row] = total.benefit;
        values_to_fill(table, &UpgradeRow::possible_gain)[row] = choice.possible_gain;
    }
}

}  // namespace

void choose_upgrades(Table& upgrades, const Portfolio& portfolio) {
    for (const auto column : {&UpgradeRow::order, &UpgradeRow::cumulative_cost,
                              &UpgradeRow::cumulative_reduction, &UpgradeRow::possible_gain}) {
        std::ranges::fill(values_to_fill(upgrades, column), missing);
    }
    // Each interest rate, and each combination of the varied inputs before it, has the whole budget.
    std::map<std::vector<double>, std::vector<std::size_t>> rows_by_scenario;
    const auto last_key =
        std::ranges::find(upgrades.columns, name_of(&UpgradeRow::interest_rate), &Column::name);
    for (std::size_t row = 0; row < upgrades.rows(); ++row) {
        std::vector<double> scenario;
        for (auto column = upgrades.columns.begin() + 1; column <= last_key; ++column) {
            scenario.push_back(std::isnan(column->numbers[row]) ? infinity : column->numbers[row]);
        }
        rows_by_scenario[scenario].push_back(row);
    }
    for (const auto& [scenario, rows] : rows_by_scenario) {
        choose_at_one_rate(upgrades, rows, portfolio.budget);
    }
}

}  // namespace freeboard
