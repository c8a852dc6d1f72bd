#include "risk/cascade/river_savings.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <vector>

#include "risk/cascade/place_years.hpp"
#include "risk/cascade/summed_years.hpp"

namespace freeboard::inline risk {

namespace {

/// What the gaps between the storms of a sum leave in doubt, as a share of a figure.
constexpr double summed_cv = 0.005;

/// Those at which two rivers differ, and all below them.
std::vector<std::size_t> differing_places(const Network& one, const Network& other) {
    std::set<std::size_t> places;
    for (std::size_t place = 0; place < one.places.size(); ++place) {
        if (one.places[place].dam() != other.places[place].dam() || places.contains(place)) {
            places.insert({place, one.places[place].next.value_or(place)});
        }
    }
    return {places.begin(), places.end()};
}

/// The dry days of one river after another, each routed only if its path has a dam that is new.
class DryDayRisks {
public:
    struct Risk {
        Measures total = {};
        /// By place, for the dams below the one that fails first.
        std::map<std::size_t, Estimate> failures = {};
    };

    const Risk& from(const Network& network, std::size_t origin) {
        std::vector<const SiteModel*> path{network.places[origin].dam()};
        for (const std::size_t place : network.below(origin)) {
            path.push_back(network.places[place].dam());
        }
        const auto [known, is_new] = risks_.try_emplace(path);
        if (is_new) {
            const std::vector<DryDays> dry = dry_days(network, origin);
            for (const DryDays& each : dry) {
                std::ranges::transform(known->second.total, each.days.mean_totals(),
                                       known->second.total.begin(), std::plus{});
            }
            const RiverYears none{std::vector<std::vector<PlaceYear>>(network.places.size()), {}};
            for (const std::size_t place : network.below(origin)) {
                known->second.failures[place] = PlaceYears(place, none, dry).mean([](const PlaceYear& year) {
                    return year.failure_chance;
                });
            }
        }
        return known->second;
    }

private:
    std::map<std::vector<const SiteModel*>, Risk> risks_;
};

void add_dry_days(const Network& network, const ChangedRiver& change, const Measures& objective,
                  DryDayRisks& risks, Saving& saving) {
    // A sample of dry days is right to about this share of what a change saves on them.
    constexpr double dry_day_cv = 0.02;
    for (std::size_t origin = 0; origin < network.places.size(); ++origin) {
        const SiteModel* dam = network.places[origin].dam();
        if (dam == nullptr || dam->failure.flood_modes().size() == dam->failure.modes.size()) {
            continue;
        }
        const DryDayRisks::Risk& after = risks.from(change.model.network(), origin);
        const Measures saved = risks.from(network, origin).total - after.total;
        std::ranges::transform(saving.saved, saved, saving.saved.begin(), std::plus{});
        saving.standard_error = std::hypot(saving.standard_error, dry_day_cv * weighed(saved, objective));
        if (const auto own = after.failures.find(change.places.front()); own != after.failures.end()) {
            saving.failure.probability += own->second.probability;
            saving.failure.standard_error =
                std::hypot(saving.failure.standard_error, own->second.standard_error);
        }
    }
}

}  // namespace

std::vector<Saving> river_savings(const Network& network, const RiverRisk& before,
                                  const std::vector<ChangedDams>& changes, bool is_sequence,
                                  const Measures& objective) {
    NetworkModel model(network);
    std::vector<Network> rivers(changes.size(), network);
    std::vector<ChangedRiver> changed;
    for (std::size_t i = 0; i < changes.size(); ++i) {
        for (const auto& [place, dam] : changes[i]) {
            rivers[i].places[place].what = dam;
        }
        changed.push_back({NetworkModel(rivers[i], model),
                           differing_places(is_sequence && i > 0 ? rivers[i - 1] : network, rivers[i]),
                           is_sequence});
    }
    YearRouter router(model, changed);
    const RiverYears years =
        model.dimensions() == 1
            ? summed_years(router, objective)
            : compared_years(router, before.plan.empty() ? sampled_years(model).plan : before.plan,
                             objective);
    DryDayRisks dry;
    std::vector<Saving> savings;
    for (std::size_t i = 0; i < changes.size(); ++i) {
        const std::vector<ChangedYear>& own = years.changes[i];
        Saving& saving = savings.emplace_back(
            Saving{years.mean([&](std::size_t year) { return own[year].failure_chance; })});
        saving.failure.probability = std::min(saving.failure.probability, 1.0);
        saving.failure.add_numerical_error(summed_cv);
        for (std::size_t measure = 0; measure < saving.saved.size(); ++measure) {
            saving.saved[measure] =
                years.mean([&](std::size_t year) { return own[year].saved[measure]; }).probability;
        }
        const Estimate judged =
            years.mean([&](std::size_t year) { return weighed(own[year].saved, objective); });
        saving.standard_error = std::hypot(judged.standard_error, summed_cv * judged.probability);
        add_dry_days(network, changed[i], objective, dry, saving);
    }
    return savings;
}

}  // namespace freeboard::inline risk
