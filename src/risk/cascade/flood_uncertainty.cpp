#include "risk/cascade/flood_uncertainty.hpp"

#include <algorithm>
#include <numeric>

namespace freeboard::inline risk {

FloodUncertainty::FloodUncertainty(const Network& network, const RiverYears& years)
    : network_(network), years_(years) {
    for (std::size_t place = 0; place < network.places.size(); ++place) {
        const SiteModel* dam = network.places[place].dam();
        if (dam == nullptr || !dam->flood || !dam->flood->is_uncertain()) {
            continue;
        }
        Catchment catchment{FloodLadder(*dam->flood)};
        for (std::size_t year = 0; year < years.size(); ++year) {
            catchment.totals[catchment.ladder.rung_below(years.places[place][year].flood)] +=
                years.weights[year];
        }
        catchments_.emplace(place, std::move(catchment));
    }
}

bool FloodUncertainty::reaches(std::size_t place) const {
    const auto first = catchments_.lower_bound(network_.places[place].first_above);
    return first != catchments_.end() && first->first <= place;
}

void FloodUncertainty::add(const PlaceYears::Year& year, double chance, Event& event) const {
    const std::size_t driver = year.is_dry ? network_.places.size() : year.at->driver;
    const auto catchment = catchments_.find(driver);
    std::vector<double>& masses = event[driver];
    masses.resize(FloodLadder::size);
    masses[catchment == catchments_.end()
               ? 0
               : catchment->second.ladder.rung_below(years_.places[driver][year.index].flood)] +=
        chance * year.weight;
}

FloodUncertainty::Bounds FloodUncertainty::bounds(const Event& event, double probability) const {
    Bounds sum;
    double total = 0;
    for (const auto& [driver, masses] : event) {
        const double mass = std::accumulate(masses.begin(), masses.end(), 0.0);
        total += mass;
        Bounds own{mass, mass, mass};
        if (const auto found = catchments_.find(driver); found != catchments_.end() && mass > 0) {
            const Catchment& catchment = found->second;
            // The event's share of each rung's years. A rung that no year met keeps the last.
            FloodLadder::Weights weights(FloodLadder::size);
            double share = 0;
            for (std::size_t rung = 0; rung < weights.size(); ++rung) {
                weights[rung] =
                    catchment.totals[rung] > 0 ? masses[rung] / catchment.totals[rung] - share : 0;
                share += weights[rung];
            }
            if (const Spread rough = catchment.ladder.spread(weights); rough.mean > 0) {
                const double scale = mass / rough.mean;
                own = {std::clamp(catchment.ladder.fitted(weights), rough.lower, rough.upper) * scale,
                       rough.lower * scale, rough.upper * scale};
            }
        }
        sum = {sum.central + own.central, sum.lower + own.lower, sum.upper + own.upper};
    }
    const auto scaled = [&](double value) {
        return total > 0 ? std::min(value * probability / total, 1.0) : 0;
    };
    return {scaled(sum.central), scaled(sum.lower), scaled(sum.upper)};
}

}  // namespace freeboard::inline risk
