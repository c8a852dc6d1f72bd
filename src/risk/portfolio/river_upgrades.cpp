#include "risk/portfolio/river_upgrades.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

#include "risk/cascade/river_savings.hpp"
#include "risk/portfolio/tables.hpp"

namespace freeboard::inline risk {

namespace {

constexpr std::size_t most_tried_packages = 64;

/// A dam at the top has the chance that it would have alone. The river gave a lower one's under the flood.
Estimate failure_after(const Network& network, std::size_t place, const Change& change,
                       const Estimate& under_flood) {
    SiteModel dam = apply(*network.places[place].dam(), change);
    if (!network.has_dam_above(place)) {
        return Assessment(std::make_shared<const SiteModel>(std::move(dam))).decisive_risk().failure;
    }
    dam.failure = dam.failure.part(false);
    if (dam.failure.modes.empty()) {
        return under_flood;
    }
    const double apart = Assessment(std::make_shared<const SiteModel>(std::move(dam)), nullptr)
                             .decisive_risk()
                             .failure.probability;
    return {under_flood.probability + apart * (1 - under_flood.probability), under_flood.standard_error};
}

}  // namespace

RiverUpgrades::RiverUpgrades(RiverAssessment& river, const std::vector<std::size_t>& places,
                             const Portfolio& portfolio, double rate)
    : river_(river.network().id()) {
    river.require_all();
    const Network& network = river.routed(river.decisive_floods());
    const RiverRisk& before = river.risk(river.decisive_floods(), places.front());
    const Measures objective = objective_of(portfolio);
    std::vector<ChangedDams> changes;
    std::vector<Change> made;
    for (const std::size_t place : places) {
        const SiteModel& dam = *network.places[place].dam();
        std::vector<Upgrade> upgrades = dam.upgrades;
        std::ranges::sort(upgrades, {}, &Upgrade::id);
        const bool lacks_damage = !dam.failure.has_measure(damage_measure) &&
                                  !network.takes_losses_from_below(place, damage_measure);
        for (const Upgrade& upgrade : upgrades) {
            if (obstacle_to_upgrade(upgrade, dam).empty() &&
                !(portfolio.measure == "damage" && lacks_damage)) {
                options_.push_back({place, upgrade.id,
                                    std::make_shared<const SiteModel>(apply(dam, upgrade.change)),
                                    present_cost(upgrade, dam, portfolio, rate)});
                changes.push_back({{place, options_.back().dam}});
                made.push_back(upgrade.change);
            }
        }
    }
    const std::vector<Saving> singles =
        changes.empty() ? std::vector<Saving>{} : river_savings(network, before, changes, false, objective);
    for (std::size_t i = 0; i < options_.size(); ++i) {
        Option& option = options_[i];
        option.saving = singles[i];
        option.saving.failure = failure_after(river.network(), option.place, made[i], singles[i].failure);
        option.benefit = weighed(option.saving.saved, objective);
    }
    if (options_.empty() || options_.front().place == options_.back().place) {
        return;
    }
    std::vector<Package> packages = every_package();
    all_tried_ = !packages.empty();
    packages = all_tried_ ? packages : packages_by_value();
    changes.assign(packages.size(), {});
    for (std::size_t i = 0; i < packages.size(); ++i) {
        for (const auto& [place, option] : packages[i]) {
            changes[i][place] = options_[option].dam;
        }
    }
    const std::vector<Saving> savings = changes.empty()
                                            ? std::vector<Saving>{}
                                            : river_savings(network, before, changes, !all_tried_, objective);
    for (std::size_t i = 0; i < packages.size(); ++i) {
        if (packages[i].size() > 1) {
            packages_.emplace_back(packages[i], weighed(savings[i].saved, objective));
        } else {
            // A package is compared with its parts, so these must come from the same years.
            Saving& single = options_[packages[i].begin()->second].saving;
            single = {single.failure, savings[i].saved, savings[i].standard_error};
        }
    }
}

std::vector<RiverUpgrades::Package> RiverUpgrades::every_package() const {
    std::vector<Package> packages(1);
    for (std::size_t option = 0; option < options_.size(); ++option) {
        for (std::size_t i = 0, count = packages.size(); i < count; ++i) {
            if (Package more = packages[i]; more.emplace(options_[option].place, option).second) {
                packages.push_back(std::move(more));
            }
        }
        if (packages.size() > most_tried_packages) {
            return {};
        }
    }
    packages.erase(packages.begin());
    return packages;
}

std::vector<RiverUpgrades::Package> RiverUpgrades::packages_by_value() const {
    std::vector<Package> packages;
    for (Package package;; packages.push_back(package)) {
        std::optional<std::pair<double, std::size_t>> best;
        for (std::size_t i = 0; i < options_.size(); ++i) {
            const auto held = package.find(options_[i].place);
            const Option none;
            const Option& old = held == package.end() ? none : options_[held->second];
            const double gain = options_[i].benefit - old.benefit;
            // One that saves nothing by itself may well do so beside the others.
            if (gain > 0 || (gain == 0 && held == package.end())) {
                const double value = gain / std::max(options_[i].cost - old.cost, 1e-300);
                best = best && best->first >= value ? best : std::pair(value, i);
            }
        }
        if (!best) {
            return packages;
        }
        package[options_[best->second].place] = best->second;
    }
}

const Saving& RiverUpgrades::saving_of(std::size_t place, const Upgrade& upgrade) const {
    return std::ranges::find_if(
               options_,
               [&](const Option& option) { return option.place == place && option.id == upgrade.id; })
        ->saving;
}

void RiverUpgrades::add_packages(std::size_t place, Results& results) const {
    for (std::size_t i = 0; i < packages_.size(); ++i) {
        const auto& [package, benefit] = packages_[i];
        if (const auto own = package.find(place); own != package.end()) {
            results.add(PackageRow{river_, static_cast<double>(i + 1), options_[own->second].id,
                                   static_cast<double>(package.size()), benefit, all_tried_ ? 1.0 : 0.0});
        }
    }
}

}  // namespace freeboard::inline risk
