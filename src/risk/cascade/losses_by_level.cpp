#include "risk/cascade/losses_by_level.hpp"

#include <algorithm>
#include <cmath>

namespace freeboard::inline risk {

namespace {

constexpr std::size_t most_bands = 48;
constexpr std::size_t least_sampled_years_in_band = 24;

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
        return {{0, 1}, std::vector(2, losses.empty() ? 0 : losses.front()), Beyond::flat};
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

LossByLevel losses_in(const PlaceYears& years, std::size_t measure, bool is_sampled) {
    std::vector<Entry> failures;
    std::vector<Entry> all;
    for (const PlaceYears::Year& year : years.all()) {
        if (!year.is_dry) {
            all.push_back({year.at->level, year.weight, year.at->background[measure]});
        }
        if (year.at->fails) {
            failures.push_back({year.at->level, year.weight, year.at->loss[measure]});
        }
    }
    const std::size_t least_in_band = is_sampled ? least_sampled_years_in_band : 1;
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

}  // namespace

LossBelow loss_below(std::size_t place, std::size_t measure, const RiverYears& floods,
                     const std::vector<DryDays>& dry) {
    const PlaceYears years(place, floods, dry);
    LossBelow below{losses_in(years, measure, floods.group_count > 1)};
    for (const DryDays& each : dry) {
        if (each.origin == place) {
            below.on_dry_days.emplace(each.mode,
                                      losses_in({place, each.days, {}}, measure, each.days.group_count > 1));
        }
    }
    const auto per_failure = [](const PlaceYears& sample, const auto& value) {
        const double failures = sample.mean([](const PlaceYear& year) { return year.failing; }).probability;
        return failures > 0 ? sample.mean([&](const PlaceYear& year) {
                                        return year.failing * value(year);
                                    }).probability /
                                  failures
                            : 0;
    };
    const PlaceYears with_own(place, floods, dry, true);
    below.charge = per_failure(years, [=](const PlaceYear& year) { return year.loss[measure]; });
    below.harm = per_failure(with_own, [=](const PlaceYear& year) { return year.harm_below[measure]; });
    const double failures = with_own.mean([](const PlaceYear& year) { return year.failing; }).probability;
    FnCurve curve;
    for (const PlaceYears::Year& year : with_own.all()) {
        if (const double loss = year.at->loss[measure]; loss >= 0.01 && year.at->fails && failures > 0) {
            curve.add(year.weight / failures, loss, loss);
        }
    }
    below.shares = curve.pairs();
    return below;
}

}  // namespace freeboard::inline risk
