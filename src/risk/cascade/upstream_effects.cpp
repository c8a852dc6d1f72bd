#include "risk/cascade/upstream_effects.hpp"

#include <algorithm>
#include <map>
#include <vector>

namespace freeboard::inline risk {

namespace {

// Every pair of dams goes through the years, so the few figures that they need are first packed together.

/// A lower dam in one year.
struct Fate {
    double failure_chance = 0;

    float overtops = 0;
    float fails = 0;
};

/// A year in which an upper dam fails.
struct UpperFailure {
    std::size_t year = 0;
    double weight = 0;
    ByMeasure<double> weighted_loss{};
};

struct UpperFailures {
    std::vector<UpperFailure> years = {};
    double chance = 0;
    ByMeasure<double> loss{};
};

std::vector<Fate> fates_of(const std::vector<PlaceYear>& years) {
    std::vector<Fate> fates;
    fates.reserve(years.size());
    for (const PlaceYear& year : years) {
        fates.push_back(
            {year.failure_chance, year.freeboard() < 0 ? 1.0F : 0.0F, static_cast<float>(year.failing)});
    }
    return fates;
}

UpperFailures failures_of(std::size_t place, const RiverYears& years) {
    UpperFailures failures;
    for (std::size_t year = 0; year < years.size(); ++year) {
        if (const PlaceYear& own = years.places[place][year]; own.fails) {
            UpperFailure& failure = failures.years.emplace_back(UpperFailure{year, years.weights[year]});
            failures.chance += failure.weight;
            for (std::size_t measure = 0; measure < own.loss.size(); ++measure) {
                failure.weighted_loss[measure] = failure.weight * own.loss[measure];
                failures.loss[measure] += failure.weighted_loss[measure];
            }
        }
    }
    return failures;
}

double share_of(double part, double whole) {
    return whole > 0 ? part / whole : missing;
}

/// Over the years in which an upper dam fails.
struct EffectSums {
    double chance = 0;
    double overtopping = 0;
    double failing = 0;
    ByMeasure<double> loss{};
    ByMeasure<double> loss_of_both{};

    void add(const UpperFailures& failures, const std::vector<Fate>& below) {
        chance += failures.chance;
        std::ranges::transform(loss, failures.loss, loss.begin(), std::plus{});
        for (const auto& [year, weight, weighted_loss] : failures.years) {
            overtopping += weight * below[year].overtops;
            failing += weight * below[year].failure_chance;
            for (std::size_t measure = 0; measure < loss.size(); ++measure) {
                loss_of_both[measure] += weighted_loss[measure] * below[year].fails;
            }
        }
    }
};

/// By the lower dam, and then by the upper one.
using AllEffects = std::vector<std::map<std::size_t, EffectSums, std::greater<>>>;

void add_effects(const Network& network, const RiverYears& years, AllEffects& sums) {
    std::vector<std::vector<Fate>> fates(network.places.size());
    for (std::size_t upstream = network.places.size(); upstream-- > 0;) {
        if (network.places[upstream].dam() == nullptr || years.places[upstream].empty()) {
            continue;
        }
        fates[upstream] = fates_of(years.places[upstream]);
        const UpperFailures failures = failures_of(upstream, years);
        for (const std::size_t place : network.below(upstream)) {
            if (network.places[place].dam() != nullptr) {
                sums[place][upstream].add(failures, fates[place]);
            }
        }
    }
}

}  // namespace

std::vector<std::vector<UpstreamEffect>> upstream_effects(const Network& network, const RiverYears& floods,
                                                          const std::vector<DryDays>& dry) {
    AllEffects sums(network.places.size());
    add_effects(network, floods, sums);
    for (const DryDays& each : dry) {
        add_effects(network, each.days, sums);
    }
    std::vector<std::vector<UpstreamEffect>> effects(sums.size());
    for (std::size_t place = 0; place < sums.size(); ++place) {
        for (const auto& [upstream, own] : sums[place]) {
            effects[place].push_back(
                {upstream,
                 share_of(own.overtopping, own.chance),
                 share_of(own.failing, own.chance),
                 {share_of(own.loss_of_both[life_measure], own.loss[life_measure]),
                  share_of(own.loss_of_both[damage_measure], own.loss[damage_measure])}});
        }
    }
    return effects;
}

}  // namespace freeboard::inline risk
