// What happens along a river in each of many years. Each is routed once with every dam holding, and again
// with breaches if any dam would fail.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "math/stats/running_moments.hpp"
#include "risk/measures.hpp"
#include "risk/routing/network_router.hpp"

namespace freeboard::inline risk {

/// A sample is made of so many independent groups.
inline constexpr std::size_t year_groups = 16;

/// One year at a dam or a town.
struct PlaceYear {
    /// The peak still-water level: of a dam, had it held itself; of a town, as it was.
    double level = 0;
    /// The same, had no dam above it failed.
    double unbroken_level = 0;
    /// Of a dam.
    double wind_rise = 0;
    double crest_level = 0;
    double unbroken_freeboard = 0;
    /// Over the dam's strength, of which `fails` is one draw.
    double failure_chance = 0;
    /// That draw as 1 or 0; or the chance itself, if the dam's failure changes nothing else.
    double failing = 0;
    /// The still-water level of that draw.
    double failure_level = 0;
    /// Of its own catchment.
    double flood = 0;
    /// The dam whose catchment's flood did most to bring this year about.
    std::size_t driver = 0;
    std::size_t gate_case = 0;
    /// Whether the starting level and its wind rise are above the crest already. It is kept for lower dams.
    bool starts_overtopped = false;
    bool fails = false;
    /// Whether it would have failed with no help from above. The year's losses are charged to such dams.
    bool begins = false;
    /// For a town, what failures add to its loss. For a dam, its stated loss or its charge, should it fail.
    ByMeasure<double> loss{};
    /// For a dam: all that failures add below it, whichever dam is charged with it.
    ByMeasure<double> harm_below{};
    /// The loss of the towns here or below, had no dam failed.
    ByMeasure<double> background{};

    double freeboard() const { return crest_level - level - wind_rise; }
};

/// One year of a changed river.
struct ChangedYear {
    /// Against the river as it stands.
    Measures saved = {};
    /// Of the first dam that is changed.
    double failure_chance = 0;
};

/// A weighted set of years, which stands for all that can happen.
struct RiverYears {
    /// By place and then by year. Those of a reach are empty.
    std::vector<std::vector<PlaceYear>> places;
    /// By place: the chance of `starts_overtopped`, which needs no routing and so is known without the years.
    std::vector<Estimate> overtopped_at_start;
    /// What failures add to the losses of the whole river, each counted once.
    std::vector<Measures> totals = {};
    /// By changed river and then by year.
    std::vector<std::vector<ChangedYear>> changes = {};
    std::vector<double> weights = {};
    /// Groups are independent samples, whose spread gives an error. There is one if nothing is sampled.
    std::vector<std::size_t> groups = {};
    std::size_t group_count = 1;
    bool was_cut_short = false;
    bool was_coarse = false;

    std::size_t size() const { return totals.size(); }

    /// Zero for years that have no weights.
    Measures mean_totals() const {
        Measures means{};
        for (std::size_t year = 0; year < weights.size(); ++year) {
            for (std::size_t measure = 0; measure < means.size(); ++measure) {
                means[measure] += weights[year] * totals[year][measure];
            }
        }
        return means;
    }
    /// The yearly mean of a function of the year's index.
    template <class Value>
    Estimate mean(const Value& value) const {
        std::vector<double> sums(group_count);
        for (std::size_t year = 0; year < size(); ++year) {
            sums[groups[year]] += weights[year] * value(year);
        }
        RunningMoments means;
        for (const double sum : sums) {
            means.add(sum * static_cast<double>(group_count));
        }
        return {means.mean(), means.standard_error()};
    }
};

/// It refers to the model.
class YearRouter {
public:
    explicit YearRouter(const NetworkModel& model, std::span<const ChangedRiver> changes = {});
    std::span<const ChangedRiver> changes() const { return changes_; }

    const NetworkModel& model() const { return model_; }
    RiverYears no_years() const {
        return {std::vector<std::vector<PlaceYear>>(model_.network().places.size()),
                overtopped_at_start_,
                {},
                std::vector<std::vector<ChangedYear>>(changes_.size())};
    }

    /// Adds a year for each normal point, without its weight. Points should rise in their storm, so that
    /// those of a block are alike. Unless dams `may_breach`, each meets only the water of unbroken dams.
    void add(const Points& normal, RiverYears& years, bool may_breach = true);
    /// The same for one block of years in which a dam breaches.
    void add(const NetworkDraw& draw, RiverYears& years);

private:
    YearRouter(const NetworkModel& model, std::span<const ChangedRiver> changes, const TimeScales& scales);

    /// Adds one block of years, with what each change does in them.
    void add_compared(const Points& normal, RiverYears& years);

    const NetworkModel& model_;
    std::span<const ChangedRiver> changes_;
    std::vector<std::size_t> every_place_;
    NetworkRouter unbroken_;
    NetworkRouter breaching_;
    std::vector<Estimate> overtopped_at_start_;
};

}  // namespace freeboard::inline risk
