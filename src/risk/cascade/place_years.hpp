// All that happens at one place of a river: in its floods, and on the dry days when a dam above it fails.
#pragma once

#include <array>
#include <vector>

#include "risk/cascade/dry_days.hpp"

namespace freeboard::inline risk {

/// It refers to the years and the days.
class PlaceYears {
public:
    struct Year {
        const PlaceYear* at;
        double weight;
        /// Past the last group for a year that was not sampled.
        std::size_t group;
        bool is_dry;
        /// Its place among the years or the days that it comes from.
        std::size_t index;
    };

    /// With `own_days`, it also has those on which the place itself is the first to fail.
    PlaceYears(std::size_t place, const RiverYears& floods, const std::vector<DryDays>& dry,
               bool own_days = false) {
        add(place, floods, false);
        for (const DryDays& each : dry) {
            if (own_days || each.origin != place) {
                add(place, each.days, true);
            }
        }
    }

    const std::vector<Year>& all() const { return years_; }

    /// A running sum, with the error that its groups show.
    class Sum {
    public:
        void add(const Year& year, double value) { groups_[year.group] += year.weight * value; }
        Estimate estimate() const {
            RunningMoments means;
            for (std::size_t group = 0; group < year_groups; ++group) {
                means.add(groups_[group] * year_groups);
            }
            return {means.mean() + groups_.back(), means.standard_error()};
        }

    private:
        std::array<double, year_groups + 1> groups_{};
    };

    /// The yearly mean of a function of a year.
    template <class Value>
    Estimate mean(const Value& value) const {
        Sum sum;
        for (const Year& year : years_) {
            sum.add(year, value(*year.at));
        }
        return sum.estimate();
    }

    /// The same over the floods alone.
    template <class Value>
    Estimate mean_in_floods(const Value& value) const {
        Sum sum;
        for (const Year& year : years_) {
            sum.add(year, year.is_dry ? 0 : value(*year.at));
        }
        return sum.estimate();
    }

private:
    void add(std::size_t place, const RiverYears& years, bool is_dry) {
        for (std::size_t year = 0; year < years.places[place].size(); ++year) {
            years_.push_back({&years.places[place][year], years.weights[year],
                              years.group_count > 1 ? years.groups[year] : year_groups, is_dry, year});
        }
    }

    std::vector<Year> years_;
};

}  // namespace freeboard::inline risk
