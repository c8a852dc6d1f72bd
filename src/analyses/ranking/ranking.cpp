#include "analyses/ranking/ranking.hpp"

#include <algorithm>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "analyses/analysis_kind.hpp"
#include "risk/assess.hpp"
#include "risk/calibration/screened_risk.hpp"
#include "risk/portfolio/river_upgrades.hpp"

namespace freeboard::inline analyses {

namespace {

struct RankedSite {
    Subject subject;
    std::shared_ptr<const Portfolio> portfolio;
    std::vector<double> interest_rates = {};
    /// The dams of its river whose upgrades are weighed, and the lowest interest rate of the first.
    std::vector<std::size_t> upgraded_places = {};
    double river_rate = 0;
};

void add_river_upgrades(const RankedSite& site, Results& results) {
    const auto& [model, network, place] = site.subject;
    RiverAssessment& river = assess(network);
    const RiverUpgrades& upgrades = kept_for<RiverUpgrades>(network, [&] {
        return std::make_unique<RiverUpgrades>(river, site.upgraded_places, *site.portfolio, site.river_rate);
    });
    add_upgrades(
        {river.of_dam(place), std::bind_front(&RiverUpgrades::saving_of, &upgrades, place),
         site.interest_rates, false, network->id(), river.risk(river.decisive_floods(), place).total},
        *site.portfolio, results);
    upgrades.add_packages(place, results);
}

void add_ranked_site(const RankedSite& site, Results& results) {
    Assessment& assessment = assess(site.subject);
    const SiteModel& model = assessment.model();
    add_ranking(assessment,
                {model.is_routed() && !model.pool ? assessment.overtopping().fitted.probability : missing},
                *site.portfolio, results);
    const auto saving_of = [&](const Upgrade& upgrade) {
        Assessment after(std::make_shared<const SiteModel>(apply(model, upgrade.change)));
        return saving_between(assessment, after, *site.portfolio);
    };
    try {
        if (!model.upgrades.empty() && site.subject.river) {
            add_river_upgrades(site, results);
        } else if (!model.upgrades.empty()) {
            add_upgrades({assessment, saving_of, site.interest_rates}, *site.portfolio, results);
        }
    } catch (const NumericalError& failure) {
        results.diagnose(
            {Severity::error, codes.work_failed, std::string("the upgrades are missing: ") + failure.what()});
    }
}

}  // namespace

AnalysisPointer read_ranking(const Site& site) {
    const StructureSite* structure = as_structure(site);
    if (structure == nullptr) {
        return nullptr;
    }
    if (!asks_for_year(site.field)) {
        if (!structure->upgrades.peek().empty() && site.field["kind"].is_word("dam")) {
            site.field["analyses"].warn(
                codes.input_unused, "does not have annual or risk, so no upgrade is weighed for this dam");
        }
        return nullptr;
    }
    RankedSite ranked{subject_of(*structure), structure->portfolio()};
    if (!structure->upgrades().empty()) {
        ranked.interest_rates = site.grid.interest_rate();
        site.require_axis(!ranked.interest_rates.empty(), "interest_rate", "an upgrade");
        for (const auto& other : site.neighbours) {
            const std::vector<double>& rates = other->grid.interest_rate.peek();
            if (as_structure(*other) != nullptr && !as_structure(*other)->upgrades.peek().empty() &&
                asks_for_year(other->field) && !rates.empty()) {
                ranked.river_rate =
                    ranked.upgraded_places.empty() ? std::ranges::min(rates) : ranked.river_rate;
                ranked.upgraded_places.push_back(other->place);
            }
        }
    }
    return make_view(std::bind_front(add_ranked_site, ranked), ranked.interest_rates);
}

void check_inventory_for_ranking(const Field& inventory, const ScreeningSettings& settings) {
    if (!settings.defaults.model.upgrades.empty() && !settings.grid.has_errors &&
        (!asks_for_year(inventory) || settings.grid.interest_rate().empty())) {
        inventory["analyses"].error(
            "must have annual, and the grid an interest_rate, for upgrades to be weighed");
    }
}

void screen_ranking(const ScreenedDam& dam, Results& results) {
    const Portfolio& portfolio = *dam.settings.portfolio;
    ScreenedRisk risk(dam);
    const Grounds grounds = risk.grounds();
    add_ranking(risk.assessment(), grounds, portfolio, results);
    risk.explain(results);
    if (dam.site->upgrades.empty()) {
        return;
    }
    if (!dam.routable) {
        results.warn(codes.upgrade_not_weighed, "no upgrade is weighed, because the dam cannot be routed");
        return;
    }
    const auto saving_of = [&](const Upgrade& upgrade) {
        Assessment after = risk.after(upgrade.change);
        return saving_between(risk.assessment(), after, portfolio);
    };
    add_upgrades({risk.assessment(), saving_of, dam.settings.grid.interest_rate.peek(),
                  grounds.doubt >= most_trusted_doubt},
                 portfolio, results);
}

}  // namespace freeboard::inline analyses
