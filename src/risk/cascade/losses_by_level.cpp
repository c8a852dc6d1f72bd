#include "risk/cascade/losses_by_level.hpp"

#include <algorithm>
#include <cmath>

namespace freeboard::inline risk {

namespace {

constexpr std::size_t most_bands = 48;
constexpr std::size_t least_sampled_years_in_band = 24;
constexpr int dry_day_levels = 32;

struct Entry {
    double level;
    double weight;
    double loss;
};

/// Through the means of bands that hold equally many years, and scaled so that it gives their mean loss.
Curve mean_curve(std::vector<Entry> entries, std::size_t least_in_band) {
    std::ranges::stable_sort(entries, {}, &Entry::level);
    const std::size_t band_size = std::max(least_in_band, entries.size() / most_bands);
    std::vector<double> levels;
    std::vector<double> losses;
    Entry band{};
    for (std::size_t i = 0; i < entries.size(); ++i) {
        const auto& [level, weight, loss] = entries[i];
        band = {band.level + weight * level, band.weight + weight, band.loss + weight * loss};
        if (((i + 1) % band_size == 0 || i + 1 == entries.size()) && band.weight > 0) {
            levels.push_back(
                std::max(band.level / band.weight, levels.empty() ? -infinity : levels.back() + 1e-6));
            losses.push_back(band.loss / band.weight);
            band = {};
        }
    }
    if (levels.size() < 2) {
        return Loss::constant(losses.empty() ? 0 : losses.front());
    }
    const Curve rough(levels, losses, Beyond::flat);
    double true_sum = 0;
    double rough_sum = 0;
    for (const auto& [level, weight, loss] : entries) {
        true_sum += weight * loss;
        rough_sum += weight * rough(level);
    }
    for (double& loss : losses) {
        loss *= rough_sum > 0 ? true_sum / rough_sum : 1;
    }
    return {levels, losses, Beyond::flat};
}

}  // namespace

LossByLevel flood_losses(const RiverYears& years, std::size_t place, std::size_t measure) {
    std::vector<Entry> failures;
    std::vector<Entry> all;
    for (std::size_t index = 0; index < years.size(); ++index) {
        const PlaceYear& year = years.places[place][index];
        all.push_back({year.level, years.weights[index], year.background[measure]});
        if (year.fails) {
            failures.push_back({year.level, years.weights[index], year.loss[measure]});
        }
    }
    const std::size_t least_in_band = years.group_count > 1 ? least_sampled_years_in_band : 1;
    const Curve added = mean_curve(failures, least_in_band);
    const Curve usual = mean_curve(all, least_in_band);
    LossByLevel table{added.x()};
    table.levels.insert(table.levels.end(), usual.x().begin(), usual.x().end());
    std::ranges::sort(table.levels);
    table.levels.erase(std::unique(table.levels.begin(), table.levels.end()), table.levels.end());
    for (const double level : table.levels) {
        table.with_failure.push_back(usual(level) + added(level));
        table.without_failure.push_back(usual(level));
    }
    return table;
}

ByMeasure<LossByLevel> dry_day_losses(const NetworkModel& model, std::size_t place) {
    const RiverDam& dam = model.dam(place)->dam;
    NetworkDraw draw = model.draw(model.median_years(std::vector<double>(dry_day_levels)));
    std::vector<double> pools;
    for (std::size_t i = 0; i < dry_day_levels; ++i) {
        pools.push_back(std::lerp(dam.breach.value().floor_level, dam.year.dam.crest_level.from_normal(0),
                                  static_cast<double>(i) / (dry_day_levels - 1)));
        model.make_dry_day(draw, i, place);
        draw[place].values(i, model.dam(place)->model.initial_level_column()) = pools.back();
    }
    YearRouter router(model);
    RiverYears years = router.no_years();
    router.add(draw, years);
    ByMeasure<LossByLevel> tables{LossByLevel{pools}, LossByLevel{pools}};
    for (std::size_t measure = 0; measure < tables.size(); ++measure) {
        for (const PlaceYear& year : years.places[place]) {
            tables[measure].with_failure.push_back(year.loss[measure] + year.background[measure]);
        }
    }
    return tables;
}

UncertainTable as_table(const std::vector<double>& levels, const std::vector<double>& losses) {
    // Rows far outside say that the ends are meant to hold, so that nothing warns of passing them.
    constexpr double far = 1e5;
    std::vector<double> all_levels{levels.front() - far};
    all_levels.insert(all_levels.end(), levels.begin(), levels.end());
    all_levels.push_back(levels.back() + far);
    std::vector<Distribution> rows{Distribution(losses.front())};
    for (const double loss : losses) {
        rows.emplace_back(loss);
    }
    rows.push_back(rows.back());
    return {"", all_levels, rows};
}

}  // namespace freeboard::inline risk
