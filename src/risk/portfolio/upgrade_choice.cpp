#include "risk/portfolio/upgrade_choice.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "math/economics/budget.hpp"
#include "risk/portfolio/tables.hpp"

namespace freeboard::inline risk {
namespace {

/// A row that could be bought.
struct Offer {
    std::size_t row;
    Purchase purchase;
    /// The dam's place among those with offers.
    std::size_t dam;
};

struct RiverOfOffer {
    std::string id;
    double risk;
};

struct Bought {
    std::size_t row;
    double order;
    double cumulative_cost;
    double cumulative_reduction;
    double possible_gain;
};

const std::map<std::string_view, double Bought::*>& found_columns() {
    static const std::map<std::string_view, double Bought::*> columns{
        {name_of(&UpgradeRow::order), &Bought::order},
        {name_of(&UpgradeRow::cumulative_cost), &Bought::cumulative_cost},
        {name_of(&UpgradeRow::cumulative_reduction), &Bought::cumulative_reduction},
        {name_of(&UpgradeRow::possible_gain), &Bought::possible_gain}};
    return columns;
}

/// The offers that the budget buys, best value first, and the most that another choice could add.
std::pair<std::vector<Offer>, double> choose_among(const std::vector<Offer>& offers, double budget) {
    std::vector<std::vector<Purchase>> groups;
    std::vector<std::size_t> firsts;
    for (std::size_t i = 0; i < offers.size(); ++i) {
        if (i == 0 || offers[i].dam != offers[i - 1].dam) {
            groups.emplace_back();
            firsts.push_back(i);
        }
        groups.back().push_back(offers[i].purchase);
    }
    const BudgetChoice choice = spend_budget(groups, budget);
    std::vector<Offer> chosen;
    for (std::size_t g = 0; g < groups.size(); ++g) {
        if (const auto within_group = choice.chosen[g]) {
            chosen.push_back(offers[firsts[g] + *within_group]);
        }
    }
    std::ranges::stable_sort(chosen, {},
                             [](const Offer& offer) { return offer.purchase.cost / offer.purchase.benefit; });
    return {chosen, choice.possible_gain};
}

class UpgradeChooser final : public TableFinisher {
public:
    explicit UpgradeChooser(double budget) : budget_(budget) {}

    Names columns() const override {
        Names names;
        for (const auto& [name, member] : found_columns()) {
            names.push_back(name);
        }
        return names;
    }

    void take(const Table& block) override {
        const auto& sites = block.column("site").texts;
        const auto& costs = values_in(block, &UpgradeRow::cost);
        const auto& reductions = values_in(block, &UpgradeRow::risk_reduction);
        const auto& doubts = values_in(block, &UpgradeRow::in_doubt);
        const auto& rivers = values_in(block, &UpgradeRow::river);
        const auto last_key =
            std::ranges::find(block.columns, name_of(&UpgradeRow::interest_rate), &Column::name);
        for (std::size_t row = 0; row < block.rows(); ++row) {
            if (!(reductions[row] > 0 && costs[row] >= 0) || doubts[row] > 0) {
                continue;
            }
            if (sites[row] != last_site_) {
                last_site_ = sites[row];
                ++dam_count_;
            }
            std::vector<double> scenario;
            for (auto column = block.columns.begin() + 1; column <= last_key; ++column) {
                scenario.push_back(std::isnan(column->numbers[row]) ? infinity : column->numbers[row]);
            }
            offers_[scenario].push_back({row_count_ + row, {costs[row], reductions[row]}, dam_count_});
            if (!rivers[row].empty()) {
                rivers_[row_count_ + row] = {rivers[row], values_in(block, &UpgradeRow::river_risk)[row]};
            }
        }
        row_count_ += block.rows();
    }

    void finish() override {
        for (const auto& [scenario, offers] : offers_) {
            buy_among(offers);
        }
    }

    std::vector<double> values(std::string_view column) const override {
        const auto member = found_columns().at(column);
        std::vector<double> values(row_count_, missing);
        for (const Bought& each : bought_) {
            values[each.row] = each.*member;
        }
        return values;
    }

private:
    void buy_among(const std::vector<Offer>& offers) {
        const auto [chosen, possible_gain] = choose_among(offers, budget_);
        Purchase total;
        double order = 0;
        // Upgrades on one river prevent some of the same losses, so each removes its share of what the others
        // have left.
        std::map<std::string, double> shares_left;
        for (const Offer& offer : chosen) {
            double benefit = offer.purchase.benefit;
            if (const auto river = rivers_.find(offer.row); river != rivers_.end()) {
                double& left = shares_left.try_emplace(river->second.id, 1).first->second;
                benefit *= left;
                left *= std::max(1 - offer.purchase.benefit / river->second.risk, 0.0);
            }
            total = {total.cost + offer.purchase.cost, total.benefit + benefit};
            bought_.push_back({offer.row, ++order, total.cost, total.benefit, possible_gain});
        }
    }

    double budget_;
    std::size_t row_count_ = 0;
    std::size_t dam_count_ = 0;
    std::string last_site_;
    /// Each interest rate, and each combination of the varied inputs before it, has the whole budget.
    std::map<std::vector<double>, std::vector<Offer>> offers_;
    /// By row, for the dams that are joined to other places.
    std::map<std::size_t, RiverOfOffer> rivers_;
    std::vector<Bought> bought_;
};

}  // namespace

std::unique_ptr<TableFinisher> make_upgrade_chooser(double budget) {
    return std::make_unique<UpgradeChooser>(budget);
}

}  // namespace freeboard::inline risk
