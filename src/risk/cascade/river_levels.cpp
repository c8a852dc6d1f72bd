#include "risk/cascade/river_levels.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "freeboard/core/error.hpp"
#include "math/stats/normal.hpp"
#include "math/stats/running_moments.hpp"
#include "risk/sum/wave_lift.hpp"

namespace freeboard::inline risk {

namespace {

/// Rows lie at most this far apart: in the normal deviate of their chance, and in dam heights at the crest.
/// They widen away from it.
constexpr double deviate_step = 0.04;
constexpr double height_step = 0.001;
/// In dam heights above the crest. No level so high means anything.
constexpr double ceiling_heights = 20;
constexpr double least_chance = 1e-16;

/// Goes down through the years from the highest. `take` gets each, and `keep` is then called for those that
/// are worth a row, with a height that always falls and the chance of passing it.
template <class Height, class Take, class Keep>
void descend(const RiverYears& years, const Dam& dam, const Height& height_of, const Take& take,
             const Keep& keep) {
    const double crest = dam.crest_level.from_normal(0);
    const double dam_height = crest - dam.bed_level.from_normal(0);
    std::vector<std::pair<double, std::size_t>> order;
    for (std::size_t year = 0; year < years.size(); ++year) {
        order.emplace_back(height_of(year), year);
    }
    std::ranges::sort(order, std::greater{});
    double above = 0;
    double last_height = infinity;
    double next_chance = 0;
    for (std::size_t rank = 0; rank < order.size(); ++rank) {
        const auto [height, year] = order[rank];
        const double chance = std::min(above + years.weights[year] / 2, 1 - 1e-9);
        above += years.weights[year];
        take(year);
        // A breach above makes the level jump, and a jump needs a row on each side.
        const double gap = height_step * dam_height + 0.03 * std::abs(height - crest);
        const bool is_last = rank + 1 == order.size();
        const bool is_far = is_last || (chance > least_chance && order[rank + 1].first < last_height - gap);
        if (height < crest + ceiling_heights * dam_height && (chance > next_chance || is_far)) {
            last_height = std::min(height, last_height - 1e-7);
            next_chance = normal_cdf(normal_quantile(chance) + deviate_step);
            keep(last_height, chance);
        }
    }
}

template <class... Lists>
void turn_round(Lists&... lists) {
    (std::ranges::reverse(lists), ...);
}

LevelChances still_levels(const Dam& dam, const RiverYears& years, const FloodDoubt& doubt,
                          std::size_t place) {
    LevelChances table;
    std::vector<double> by_group(years.group_count);
    FloodDoubt::Event event;
    const bool has_bounds = doubt.reaches(place);
    const auto take = [&](std::size_t year) {
        by_group[years.groups[year]] += years.weights[year] * static_cast<double>(years.group_count);
        if (has_bounds) {
            doubt.add(place, year, 1, event);
        }
    };
    const auto keep = [&](double level, double chance) {
        RunningMoments groups;
        groups.add(by_group);
        table.levels.push_back(level);
        table.fitted.push_back(chance);
        table.errors.push_back(groups.standard_error());
        if (has_bounds) {
            const Spread spread = doubt.spread(event, chance);
            table.add_spread(std::isnan(spread.mean) ? Spread{chance, chance, chance} : spread);
        }
    };
    descend(
        years, dam, [&](std::size_t year) { return years.places[place][year].level; }, take, keep);
    for (std::vector<double>* bound : {&table.expected, &table.lower, &table.upper}) {
        std::partial_sum(bound->begin(), bound->end(), bound->begin(),
                         [](double a, double b) { return std::max(a, b); });
    }
    turn_round(table.levels, table.fitted, table.errors, table.expected, table.lower, table.upper);
    return table;
}

class RiverLoad final : public LoadCurve {
public:
    RiverLoad(const RiverLevels& levels, double table_top, double failure_cv)
        : table_(tabulated_load({levels.still.levels, levels.still.fitted, levels.still.lower,
                                 levels.still.upper, Interpolation::normal})),
          waves_(levels.waves),
          table_top_(table_top),
          failure_cv_(failure_cv) {}

    std::vector<double> fine_loads() const override { return table_->fine_loads(); }
    std::vector<double> exceedances(const std::vector<double>& loads) const override {
        return table_->exceedances(loads);
    }
    std::vector<Member> members(const std::vector<double>& loads, bool by_waves) const override {
        return table_->members(loads, by_waves);
    }
    std::pair<double, double> table_ends() const override { return {-infinity, table_top_}; }
    const WaveLift* waves() const override { return waves_ ? &*waves_ : nullptr; }

    double sampling_error(const std::vector<double>& loads,
                          const std::array<std::vector<double>, 2>& rises) const override {
        const std::vector<double> chances = exceedances(loads);
        double failure = 0;
        for (const std::vector<double>& kind : rises) {
            failure += std::inner_product(chances.begin(), chances.end(), kind.begin(), 0.0);
        }
        return failure_cv_ * failure;
    }

private:
    LoadPointer table_;
    std::optional<WaveLift> waves_;
    double table_top_;
    double failure_cv_;
};

}  // namespace

RiverLevels river_levels(const NetworkModel& model, const RiverYears& years, const FloodDoubt& doubt,
                         std::size_t place) {
    const Dam& dam = model.dam(place)->dam.year.dam;
    RiverLevels levels{still_levels(dam, years, doubt, place)};
    if (levels.still.levels.size() < 2) {
        throw NumericalError(
            "every flood from above lifts the level far past the crest; check the units of both dams");
    }
    const double crest = dam.crest_level.from_normal(0);
    std::vector<double> lifts;
    for (const PlaceYear& year : years.places[place]) {
        lifts.push_back(year.wind_rise +
                        (model.dam(place)->strength.is_crest() ? crest - year.crest_level : 0));
    }
    const auto [least, most] = std::ranges::minmax(lifts);
    if (least == 0 && most == 0) {
        return levels;
    }
    HeightChances reach;
    double lifted = 0;
    double last_half = 0;
    descend(
        years, dam, [&](std::size_t year) { return years.places[place][year].level + lifts[year]; },
        [&](std::size_t year) {
            last_half = years.weights[year] * lifts[year] / 2;
            lifted += 2 * last_half;
        },
        [&](double height, double chance) {
            reach.heights.push_back(height);
            reach.chances.push_back(chance);
            reach.lifts.push_back(lifted - last_half);
        });
    turn_round(reach.heights, reach.chances, reach.lifts);
    levels.waves = waves_from({levels.still.levels, levels.still.fitted}, reach, least, most);
    return levels;
}

LoadPointer river_load(const RiverLevels& levels, double table_top, double failure_cv) {
    return std::make_shared<RiverLoad>(levels, table_top, failure_cv);
}

}  // namespace freeboard::inline risk
