#include "risk/cascade/flood_doubt.hpp"

#include <algorithm>
#include <numeric>

namespace freeboard::inline risk {

FloodDoubt::FloodDoubt(const Network& network, const RiverYears& years) : network_(network), years_(years) {
    for (std::size_t place = 0; place < network.places.size(); ++place) {
        const RiverDam* dam = network.places[place].dam();
        if (dam == nullptr || !dam->year.flood || !dam->year.flood->is_uncertain()) {
            continue;
        }
        Catchment catchment{FloodLadder(*dam->year.flood)};
        for (std::size_t year = 0; year < years.size(); ++year) {
            catchment.rungs.push_back(catchment.ladder.rung_below(years.places[place][year].flood));
            catchment.totals[catchment.rungs.back()] += years.weights[year];
        }
        catchments_.emplace(place, std::move(catchment));
    }
}

bool FloodDoubt::reaches(std::size_t place) const {
    const auto first = catchments_.lower_bound(network_.places[place].first_above);
    return first != catchments_.end() && first->first <= place;
}

void FloodDoubt::add(std::size_t place, std::size_t year, double chance, Event& event) const {
    const std::size_t driver = years_.places[place][year].driver;
    const auto catchment = catchments_.find(driver);
    std::vector<double>& masses = event[driver];
    masses.resize(FloodLadder::size);
    masses[catchment == catchments_.end() ? 0 : catchment->second.rungs[year]] +=
        chance * years_.weights[year];
}

Spread FloodDoubt::spread(const Event& event, double probability) const {
    Spread sum{0, 0, 0};
    double total = 0;
    for (const auto& [driver, masses] : event) {
        const double mass = std::accumulate(masses.begin(), masses.end(), 0.0);
        total += mass;
        Spread own{mass, mass, mass};
        if (const auto found = catchments_.find(driver); found != catchments_.end() && mass > 0) {
            const Catchment& catchment = found->second;
            // The event's share of each rung's years. A rung that no year met, as past a ceiling, keeps the
            // last.
            FloodLadder::Weights weights(FloodLadder::size);
            double share = 0;
            for (std::size_t rung = 0; rung < weights.size(); ++rung) {
                weights[rung] =
                    catchment.totals[rung] > 0 ? masses[rung] / catchment.totals[rung] - share : 0;
                share += weights[rung];
            }
            if (const double fitted = catchment.ladder.fitted(weights); fitted > 0) {
                const Spread rough = catchment.ladder.spread(weights);
                own = {rough.mean * mass / fitted, rough.lower * mass / fitted, rough.upper * mass / fitted};
            }
        }
        sum = {sum.mean + own.mean, sum.lower + own.lower, sum.upper + own.upper};
    }
    if (!(total > 0)) {
        return {};
    }
    const auto scaled = [&](double value) { return std::min(value * probability / total, 1.0); };
    return {scaled(sum.mean), scaled(sum.lower), scaled(sum.upper)};
}

}  // namespace freeboard::inline risk
