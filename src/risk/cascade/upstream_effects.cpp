#include "risk/cascade/upstream_effects.hpp"

namespace freeboard::inline risk {

namespace {

// Every pair of dams goes through the years, so the few figures that they need are first packed together.

/// A lower dam in one year.
struct Fate {
    double failure_chance = 0;
    /// Each is 1 or 0.
    float overtops = 0;
    float fails = 0;
};

/// A year in which an upper dam fails.
struct Failure {
    std::size_t year = 0;
    double weight = 0;
    ByMeasure<double> weighted_loss{};
};

struct Failures {
    std::vector<Failure> years = {};
    double chance = 0;
    ByMeasure<double> loss{};
};

std::vector<Fate> fates_of(const std::vector<PlaceYear>& years) {
    std::vector<Fate> fates;
    fates.reserve(years.size());
    for (const PlaceYear& year : years) {
        fates.push_back({year.failure_chance, year.freeboard() < 0 ? 1.0F : 0.0F, year.fails ? 1.0F : 0.0F});
    }
    return fates;
}

Failures failures_of(std::size_t place, const RiverYears& years) {
    Failures failures;
    for (std::size_t year = 0; year < years.size(); ++year) {
        if (const PlaceYear& own = years.places[place][year]; own.fails) {
            Failure& failure = failures.years.emplace_back(Failure{year, years.weights[year]});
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

UpstreamEffect effect_of(std::size_t upstream, const Failures& failures, const std::vector<Fate>& below) {
    double overtopping = 0;
    double failing = 0;
    ByMeasure<double> loss{};
    for (const auto& [year, weight, weighted_loss] : failures.years) {
        overtopping += weight * below[year].overtops;
        failing += weight * below[year].failure_chance;
        for (std::size_t measure = 0; measure < loss.size(); ++measure) {
            loss[measure] += weighted_loss[measure] * below[year].fails;
        }
    }
    UpstreamEffect effect{upstream, share_of(overtopping, failures.chance),
                          share_of(failing, failures.chance)};
    for (std::size_t measure = 0; measure < loss.size(); ++measure) {
        effect.loss_shares[measure] = share_of(loss[measure], failures.loss[measure]);
    }
    return effect;
}

}  // namespace

std::vector<std::vector<UpstreamEffect>> upstream_effects(const Network& network, const RiverYears& years) {
    std::vector<std::vector<UpstreamEffect>> effects(network.places.size());
    std::vector<std::vector<Fate>> fates(network.places.size());
    for (std::size_t upstream = network.places.size(); upstream-- > 0;) {
        if (network.places[upstream].dam() == nullptr) {
            continue;
        }
        fates[upstream] = fates_of(years.places[upstream]);
        const Failures failures = failures_of(upstream, years);
        for (const std::size_t place : network.below(upstream)) {
            if (network.places[place].dam() != nullptr) {
                effects[place].push_back(effect_of(upstream, failures, fates[place]));
            }
        }
    }
    return effects;
}

}  // namespace freeboard::inline risk
