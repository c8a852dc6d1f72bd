#include "risk/cascade/river_levels.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>
#include <optional>
#include <vector>

#include "freeboard/core/error.hpp"
#include "math/stats/normal.hpp"
#include "math/stats/running_moments.hpp"
#include "risk/levels/wave_lift.hpp"
#include "risk/levels/yearly_levels.hpp"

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
void descend(const std::vector<PlaceYears::Year>& years, const Dam& dam, const Height& height_of,
             const Take& take, const Keep& keep) {
    const double crest = dam.crest_level.from_normal(0);
    const double dam_height = crest - dam.bed_level.from_normal(0);
    std::vector<std::pair<double, std::size_t>> order;
    for (std::size_t year = 0; year < years.size(); ++year) {
        order.emplace_back(height_of(*years[year].at), year);
    }
    std::ranges::sort(order, std::greater{});
    double above = 0;
    double last_height = infinity;
    double next_chance = 0;
    for (std::size_t rank = 0; rank < order.size(); ++rank) {
        const auto [height, year] = order[rank];
        const double chance = std::min(above + years[year].weight / 2, 1 - 1e-9);
        above += years[year].weight;
        take(years[year]);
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

LevelChances still_levels(const Dam& dam, const std::vector<PlaceYears::Year>& years,
                          const FloodUncertainty* uncertainty) {
    LevelChances table;
    PlaceYears::Sum above;
    FloodUncertainty::Event event;
    const auto take = [&](const PlaceYears::Year& year) {
        above.add(year, 1);
        if (uncertainty != nullptr) {
            uncertainty->add(year, 1, event);
        }
    };
    const auto keep = [&](double level, double chance) {
        table.levels.push_back(level);
        table.fitted.push_back(chance);
        table.errors.push_back(above.estimate().standard_error);
        if (uncertainty != nullptr) {
            const auto [central, lower, upper] = uncertainty->bounds(event, chance);
            table.add_spread({central, lower, upper});
        }
    };
    descend(
        years, dam, [](const PlaceYear& year) { return year.level; }, take, keep);
    for (std::vector<double>* bound : {&table.expected, &table.lower, &table.upper}) {
        std::partial_sum(bound->begin(), bound->end(), bound->begin(),
                         [](double a, double b) { return std::max(a, b); });
    }
    turn_round(table.levels, table.fitted, table.errors, table.expected, table.lower, table.upper);
    return table;
}

class RiverLoad final : public LoadCurve {
public:
    RiverLoad(const RiverLevels& levels, const RiverLevels* bounded, double table_top)
        : table_(tabulated_load({levels.still.levels, levels.still.fitted, {}, {}, Interpolation::normal})),
          waves_(levels.waves),
          table_top_(table_top) {
        if (bounded != nullptr && !bounded->still.expected.empty()) {
            const LevelChances& still = bounded->still;
            plausible_ = tabulated_load(
                {still.levels, still.expected, still.lower, still.upper, Interpolation::normal});
        }
    }

    std::vector<double> fine_loads() const override {
        std::vector<double> loads = table_->fine_loads();
        // Other plausible curves may go past the fitted ones' ceiling.
        for (const double load : plausible_ ? plausible_->fine_loads() : std::vector<double>{}) {
            if (load > loads.back()) {
                loads.push_back(load);
            }
        }
        return loads;
    }
    std::vector<double> exceedances(const std::vector<double>& loads) const override {
        return table_->exceedances(loads);
    }
    std::vector<Member> members(const std::vector<double>& loads, bool by_waves) const override {
        return plausible_ ? plausible_->members(loads, by_waves) : std::vector<Member>{};
    }
    std::pair<double, double> table_ends() const override { return {-infinity, table_top_}; }
    const WaveLift* waves() const override { return waves_ ? &*waves_ : nullptr; }

private:
    LoadPointer table_;
    LoadPointer plausible_;
    std::optional<WaveLift> waves_;
    double table_top_;
};

}  // namespace

RiverLevels river_levels(const NetworkModel::DamPart& dam, const PlaceYears& years,
                         const FloodUncertainty* uncertainty, std::optional<std::size_t> gate_case) {
    std::vector<PlaceYears::Year> own = years.all();
    if (gate_case) {
        std::erase_if(own, [&](const PlaceYears::Year& year) { return year.at->gate_case != *gate_case; });
        for (PlaceYears::Year& year : own) {
            year.weight /= dam.gates[*gate_case].chance;
        }
    }
    RiverLevels levels{still_levels(dam.dam.dam, own, uncertainty)};
    if (levels.still.levels.size() < 2 && gate_case) {
        // A case that hardly any year met adds nothing to speak of.
        return river_levels(dam, years, uncertainty);
    }
    if (levels.still.levels.size() < 2) {
        throw NumericalError(
            "every flood from above lifts the level far past the crest; check the units of both dams");
    }
    const std::optional<double> crest = median_crest(dam.dam);
    const auto lift = [&](const PlaceYear& year) {
        return year.wind_rise + (crest ? *crest - year.crest_level : 0);
    };
    double least = infinity;
    double most = -infinity;
    for (const PlaceYears::Year& year : own) {
        least = std::min(least, lift(*year.at));
        most = std::max(most, lift(*year.at));
    }
    if (least == 0 && most == 0) {
        return levels;
    }
    HeightChances reach;
    double lifted = 0;
    double last_half = 0;
    descend(
        own, dam.dam.dam, [&](const PlaceYear& year) { return year.level + lift(year); },
        [&](const PlaceYears::Year& year) {
            last_half = year.weight * lift(*year.at) / 2;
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

LoadPointer river_load(const RiverLevels& levels, const RiverLevels* bounded, double table_top) {
    return std::make_shared<RiverLoad>(levels, bounded, table_top);
}

}  // namespace freeboard::inline risk
