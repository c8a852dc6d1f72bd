#include "risk/portfolio/upgrade_choice.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "math/economics/budget.hpp"
#include "risk/portfolio/tables.hpp"

namespace freeboard::inline risk {
namespace {

/// A package must save more than this many times what any part of it does.
constexpr double least_package_gain = 1.001;

/// A row that could be bought.
struct Offer {
    std::size_t row;
    Purchase purchase;
};

/// The ids of a dam and of one of its options.
using OfferName = std::pair<std::string, std::string>;
using OfferNames = std::set<OfferName>;

/// The offers of a river's dams, from which the budget buys one package.
struct RiverOffers {
    struct Package {
        OfferNames members;
        double size = 0;
        double benefit = 0;
    };

    std::map<OfferName, Offer> offers;
    /// By their numbers.
    std::map<double, Package> packages;
    double risk = 0;
    bool all_tried = true;

    /// What each set of offers saves, where that is known.
    std::map<OfferNames, double> benefits() const {
        std::map<OfferNames, double> known;
        for (const auto& [name, offer] : offers) {
            known[{name}] = offer.purchase.benefit;
        }
        for (const auto& [number, package] : packages) {
            if (static_cast<double>(std::ranges::count_if(package.members, [&](const OfferName& name) {
                    return offers.contains(name);
                })) == package.size) {
                known[package.members] = package.benefit;
            }
        }
        return known;
    }
};

/// Each interest rate, and each combination of the varied inputs, has the whole budget.
struct Market {
    /// By dam, for those that stand alone.
    std::vector<std::vector<Offer>> dams;
    std::string last_site;
    std::map<std::string, RiverOffers> rivers;
};

double cost_per_benefit(const Offer& offer) {
    return offer.purchase.benefit > 0 ? offer.purchase.cost / offer.purchase.benefit : infinity;
}

/// The packages that have no idle member.
std::vector<OfferNames> worthwhile(const std::map<OfferNames, double>& benefits) {
    std::vector<OfferNames> kept;
    for (const auto& [members, benefit] : benefits) {
        const auto has_as_much = [&names = members, own = benefit](const auto& other) {
            return other.first.size() < names.size() && least_package_gain * other.second >= own &&
                   std::ranges::includes(names, other.first);
        };
        if (benefit > 0 && (members.size() == 1 || std::ranges::none_of(benefits, has_as_much))) {
            kept.push_back(members);
        }
    }
    return kept;
}

/// An offer that is bought, with what it adds to those before it.
struct Step {
    Offer offer;
    double added;
};

/// Where what the first few save together is not known, they share the package's saving as they do their own.
void add_steps(const RiverOffers& river, const OfferNames& package, std::vector<Step>& steps) {
    const std::map<OfferNames, double> benefits = river.benefits();
    std::vector<OfferName> names(package.begin(), package.end());
    std::ranges::stable_sort(names, {},
                             [&](const OfferName& name) { return cost_per_benefit(river.offers.at(name)); });
    double apart = 0;
    for (const OfferName& name : names) {
        apart += std::max(river.offers.at(name).purchase.benefit, 1e-300);
    }
    OfferNames built;
    double saved = 0;
    for (const OfferName& name : names) {
        const Offer& offer = river.offers.at(name);
        const double own = std::max(offer.purchase.benefit, 1e-300);
        built.insert(name);
        const auto known = benefits.find(built);
        const double added =
            known != benefits.end() ? known->second - saved : (benefits.at(package) - saved) * own / apart;
        steps.push_back({offer, added});
        saved += added;
        apart = std::max(apart - own, 1e-300);
    }
}

/// What the budget buys, best value first, and the most that another choice could add.
std::pair<std::vector<Step>, double> choose_in(const Market& market, double budget) {
    std::vector<std::vector<Purchase>> groups;
    for (const std::vector<Offer>& offers : market.dams) {
        std::ranges::transform(offers, std::back_inserter(groups.emplace_back()), &Offer::purchase);
    }
    std::vector<std::vector<OfferNames>> packages;
    for (const auto& [id, river] : market.rivers) {
        const std::map<OfferNames, double> benefits = river.benefits();
        groups.emplace_back();
        for (const OfferNames& package : packages.emplace_back(worthwhile(benefits))) {
            Purchase& purchase = groups.back().emplace_back(Purchase{0, benefits.at(package)});
            for (const OfferName& name : package) {
                purchase.cost += river.offers.at(name).purchase.cost;
            }
        }
    }
    BudgetChoice choice = spend_budget(groups, budget);
    std::vector<Step> steps;
    std::size_t group = 0;
    for (; group < market.dams.size(); ++group) {
        if (const auto chosen = choice.chosen[group]) {
            steps.push_back({market.dams[group][*chosen], groups[group][*chosen].benefit});
        }
    }
    for (const auto& [id, river] : market.rivers) {
        const auto chosen = choice.chosen[group];
        if (chosen) {
            add_steps(river, packages[group - market.dams.size()][*chosen], steps);
        }
        // A package that was not tried cannot save more than all the risk.
        choice.possible_gain +=
            river.all_tried ? 0 : std::max(river.risk - (chosen ? groups[group][*chosen].benefit : 0), 0.0);
        ++group;
    }
    std::ranges::stable_sort(steps, {}, [](const Step& step) { return cost_per_benefit(step.offer); });
    return {steps, choice.possible_gain};
}

/// The values of the varied inputs in a row, which are the columns between the site and the table's own
/// `first`.
std::vector<double> varied_in(const Table& block, std::string_view first, std::size_t row) {
    std::vector<double> values;
    for (auto column = block.columns.begin() + 1; column->name != first; ++column) {
        values.push_back(std::isnan(column->numbers[row]) ? infinity : column->numbers[row]);
    }
    return values;
}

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
        if (block.name == PackageRow::table.name) {
            take_packages(block);
            return;
        }
        const auto& sites = block.column("site").texts;
        const auto& costs = values_in(block, &UpgradeRow::cost);
        const auto& reductions = values_in(block, &UpgradeRow::risk_reduction);
        const auto& doubts = values_in(block, &UpgradeRow::in_doubt);
        const auto& rivers = values_in(block, &UpgradeRow::river);
        const auto& rates = values_in(block, &UpgradeRow::interest_rate);
        for (std::size_t row = 0; row < block.rows(); ++row) {
            if (!((reductions[row] > 0 || !rivers[row].empty()) && costs[row] >= 0) || doubts[row] > 0) {
                continue;
            }
            Market& market =
                markets_[{varied_in(block, name_of(&UpgradeRow::interest_rate), row), rates[row]}];
            const Offer offer{row_count_ + row, {costs[row], reductions[row]}};
            if (!rivers[row].empty()) {
                RiverOffers& river = market.rivers[rivers[row]];
                river.offers.emplace(OfferName{sites[row], values_in(block, &UpgradeRow::upgrade)[row]},
                                     offer);
                river.risk = values_in(block, &UpgradeRow::river_risk)[row];
                continue;
            }
            if (std::exchange(market.last_site, sites[row]) != sites[row]) {
                market.dams.emplace_back();
            }
            market.dams.back().push_back(offer);
        }
        row_count_ += block.rows();
    }

    void finish() override {
        for (auto& [key, market] : markets_) {
            for (auto& [id, river] : market.rivers) {
                const RiverOffers& tried = packages_[{key.first, id}];
                river.packages = tried.packages;
                river.all_tried = tried.all_tried;
            }
            const auto [steps, possible_gain] = choose_in(market, budget_);
            Purchase total;
            double order = 0;
            for (const auto& [offer, added] : steps) {
                total = {total.cost + offer.purchase.cost, total.benefit + added};
                bought_.push_back({offer.row, ++order, total.cost, total.benefit, possible_gain});
            }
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
    void take_packages(const Table& block) {
        for (std::size_t row = 0; row < block.rows(); ++row) {
            RiverOffers& river = packages_[{varied_in(block, name_of(&PackageRow::river), row),
                                            values_in(block, &PackageRow::river)[row]}];
            RiverOffers::Package& package = river.packages[values_in(block, &PackageRow::package)[row]];
            package.members.emplace(block.column("site").texts[row],
                                    values_in(block, &PackageRow::upgrade)[row]);
            package.size = values_in(block, &PackageRow::size)[row];
            package.benefit = values_in(block, &PackageRow::risk_reduction)[row];
            river.all_tried = values_in(block, &PackageRow::all_tried)[row] > 0;
        }
    }

    double budget_;
    std::size_t row_count_ = 0;
    /// Both by the varied inputs, and then by the interest rate or the river.
    std::map<std::pair<std::vector<double>, double>, Market> markets_;
    std::map<std::pair<std::vector<double>, std::string>, RiverOffers> packages_;
    std::vector<Bought> bought_;
};

}  // namespace

std::unique_ptr<TableFinisher> make_upgrade_chooser(double budget) {
    return std::make_unique<UpgradeChooser>(budget);
}

}  // namespace freeboard::inline risk
