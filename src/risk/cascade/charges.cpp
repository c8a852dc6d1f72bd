#include "risk/cascade/charges.hpp"

#include <algorithm>

namespace freeboard::inline risk {

namespace {

/// What comes down to a place in one year, its own part included.
struct FromAbove {
    /// Held by the dams that began a failure, and by those of them that take their losses from below.
    double volume = 0;
    ByMeasure<double> charged_volume{};
    /// The largest flood, among the branches that carry a breach if any does.
    bool is_breached = false;
    double flood = -infinity;
    std::size_t driver = 0;

    void join(const FromAbove& branch) {
        volume += branch.volume;
        std::ranges::transform(charged_volume, branch.charged_volume, charged_volume.begin(), std::plus{});

        if (std::pair(branch.is_breached, branch.flood) > std::pair(is_breached, flood)) {
            is_breached = branch.is_breached;
            flood = branch.flood;
            driver = branch.driver;
        }
    }
};

/// The sums over a place and all below it, in one year.
struct FromBelow {
    ByMeasure<double> loss_per_volume{};
    ByMeasure<double> loss{};
    ByMeasure<double> background{};
};

class YearCharges {
public:
    YearCharges(const Network& network, RiverYears& years)
        : network_(network),
          years_(years),
          volumes_(network.places.size()),
          has_town_below_(network.places.size()) {
        for (std::size_t place = network.places.size(); place-- > 0;) {
            if (const auto next = network.places[place].next) {
                has_town_below_[place] = has_town_below_[*next] || network.places[*next].town() != nullptr;
            }
        }
    }

    /// The first year that has no total yet.
    void add_year() {
        const std::size_t year = years_.size();
        const std::size_t end = network_.places.size();
        above_.assign(end + 1, {});
        for (std::size_t place = 0; place < end; ++place) {
            if (const RiverDam* dam = network_.places[place].dam()) {
                pass_down(*dam, place, years_.places[place][year]);
            }
            above_[network_.places[place].next.value_or(end)].join(above_[place]);
        }
        ByMeasure<double> total{};
        below_.assign(end + 1, {});
        for (std::size_t place = end; place-- > 0;) {
            below_[place] = below_[network_.places[place].next.value_or(end)];
            for (std::size_t measure = 0; measure < total.size() && !years_.places[place].empty();
                 ++measure) {
                total[measure] += pass_up(place, years_.places[place][year], measure);
            }
        }
        years_.totals.push_back(total);
    }

private:
    void pass_down(const RiverDam& dam, std::size_t place, PlaceYear& year) {
        FromAbove& here = above_[place];
        here.join({.flood = dam.year.flood ? year.flood : -infinity, .driver = place});
        year.driver = here.driver;
        volumes_[place] = 0;
        if (year.begins && dam.breach) {
            const Reservoir& reservoir = *dam.year.dam.reservoir;
            const double level = year.failure_level == -infinity ? year.level : year.failure_level;
            volumes_[place] =
                std::max(reservoir.storage_at(level) - reservoir.storage_at(dam.breach->floor_level), 1.0);
            here.volume += volumes_[place];
            for (std::size_t measure = 0; measure < measure_names.size(); ++measure) {
                here.charged_volume[measure] += dam.stated_loss(measure) ? 0 : volumes_[place];
            }
        }
        here.is_breached = here.is_breached || (year.fails && dam.breach);
    }

    /// Returns what the place adds to the river's total.
    double pass_up(std::size_t place, PlaceYear& year, std::size_t measure) {
        FromBelow& sums = below_[place];
        const FromAbove& above = above_[place];
        const auto share_out = [&](double loss) {
            sums.loss[measure] += loss;
            sums.loss_per_volume[measure] += above.volume > 0 ? loss / above.volume : 0;
        };
        const RiverDam* dam = network_.places[place].dam();
        if (dam == nullptr) {
            share_out(year.loss[measure]);
            sums.background[measure] += year.background[measure];
            return 0;
        }
        year.background[measure] = sums.background[measure];
        const std::optional<Loss>& stated = dam->stated_loss(measure);
        if (!stated) {
            year.harm_below[measure] = sums.loss[measure];
            year.loss[measure] = volumes_[place] * sums.loss_per_volume[measure];
            return year.loss[measure];
        }
        year.harm_below[measure] = year.loss[measure] = stated->increment(year.level);
        if (!year.fails) {
            return 0;
        }
        if (!has_town_below_[place]) {
            share_out(year.loss[measure]);
        }
        // The rest is charged to dams above, and counted there.
        return year.loss[measure] * (above.volume > 0 ? 1 - above.charged_volume[measure] / above.volume : 1);
    }

    const Network& network_;
    RiverYears& years_;
    std::vector<double> volumes_;
    std::vector<bool> has_town_below_;
    /// Each has one more than the places, for what leaves the river's end.
    std::vector<FromAbove> above_;
    std::vector<FromBelow> below_;
};

}  // namespace

void charge_losses(const Network& network, std::size_t count, RiverYears& years) {
    YearCharges charges(network, years);
    for (std::size_t added = 0; added < count; ++added) {
        charges.add_year();
    }
}

}  // namespace freeboard::inline risk
