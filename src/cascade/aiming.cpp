#include "cascade/aiming.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "cascade/targets.hpp"
#include "stats/bulk_math.hpp"
#include "stats/normal.hpp"

namespace freeboard {

namespace {

constexpr std::size_t trial_years = 1024;
/// In the trial, a dam has one input anywhere within this many standard deviations, in this share of the
/// years.
constexpr double trial_reach = 8.5;
constexpr double extreme_share = 0.75;

/// The shares of the sample that are plain years, floods of every size, and years that are aimed.
constexpr double plain_share = 0.06;
constexpr double broad_share = 0.24;
constexpr double aimed_share = 0.7;

/// A tail of one input gets a part of its own if it holds this share of a target.
constexpr double notable_tail = 0.02;
constexpr std::size_t most_tails = 3;

/// Years, and what each adds to a target.
using Masses = std::vector<std::pair<std::size_t, double>>;

/// The middle of some of a target's mass.
struct Region {
    double mass = 0;
    double storm_mean = 0;
    double storm_sd = 1;
    YearProposal::Shifts shifts = {};
};

Region region_of(const Masses& masses, const Points& points, std::size_t first_axis, std::size_t end_axis) {
    Region region;
    double squares = 0;
    for (const auto& [year, mass] : masses) {
        region.mass += mass;
    }
    const auto mean = [&](const auto& value) {
        double sum = 0;
        for (const auto& [year, mass] : masses) {
            sum += mass / region.mass * value(year);
        }
        return sum;
    };
    for (const auto& [year, mass] : masses) {
        squares += std::pow(mass / region.mass, 2);
    }
    region.storm_mean = mean([&](std::size_t year) { return points(year, storm_axis); });
    const double variance =
        mean([&](std::size_t year) { return std::pow(points(year, storm_axis) - region.storm_mean, 2); });
    region.storm_sd = std::min(0.15 + 1.2 * std::sqrt(variance + squares / 2), 1.1);
    // A shift that a few heavy years could give by chance would only do harm.
    const double least_shift = std::max(2.5 * std::sqrt(squares), 0.25);
    for (std::size_t axis = first_axis; axis < end_axis; ++axis) {
        if (const double shift = mean([&](std::size_t year) { return points(year, axis); });
            std::abs(shift) > least_shift) {
            region.shifts.emplace_back(axis, shift);
        }
    }
    return region;
}

/// The whole, and then the tails of single inputs that lie far from its middle. The masses sum to 1.
std::vector<Region> regions_of(const Masses& masses, const Points& points, std::size_t first_axis,
                               std::size_t end_axis) {
    std::vector<Region> regions{region_of(masses, points, first_axis, end_axis)};
    const Region whole = regions.front();
    std::vector<std::pair<double, Masses>> tails;
    for (std::size_t axis = first_axis; axis < end_axis; ++axis) {
        const auto shifted = std::ranges::find(whole.shifts, axis, &YearProposal::Shifts::value_type::first);
        const double middle = shifted == whole.shifts.end() ? 0 : shifted->second;
        // Far and very far, on each side.
        std::array<std::pair<double, Masses>, 4> bands;
        for (const auto& [year, mass] : masses) {
            if (const double away = points(year, axis) - middle; std::abs(away) > 2.3) {
                auto& [sum, members] = bands.at((away > 0 ? 2 : 0) + (std::abs(away) > 4 ? 1 : 0));
                sum += mass;
                members.emplace_back(year, mass);
            }
        }
        std::ranges::copy_if(bands, std::back_inserter(tails),
                             [&](const auto& band) { return band.first > notable_tail * whole.mass; });
    }
    std::ranges::stable_sort(tails, std::greater{}, [](const auto& tail) { return tail.first; });
    for (std::size_t i = 0; i < std::min(tails.size(), most_tails); ++i) {
        regions.push_back(region_of(tails[i].second, points, first_axis, end_axis));
    }
    double total = 0;
    for (Region& region : regions) {
        total += region.mass = std::sqrt(region.mass / whole.mass);
    }
    for (Region& region : regions) {
        region.mass /= total;
    }
    return regions;
}

/// Floods of every size: in one storm, in each catchment alone, and in them all by chance.
YearProposal unaimed_proposal(const NetworkModel& model) {
    const double shared = model.network().storm_correlation;
    YearProposal proposal(model.dimensions());
    proposal.add(plain_share, 0, 1);
    std::vector<std::size_t> own_axes;
    for (std::size_t place = 0; place < model.network().places.size(); ++place) {
        if (const auto* dam = model.dam(place); dam != nullptr && dam->own_storm_axis) {
            own_axes.push_back(*dam->own_storm_axis);
        }
    }
    proposal.add_all_storms(broad_share * (own_axes.empty() ? 1 : 0.1));
    const auto count = static_cast<double>(own_axes.size());
    const double spread = std::sqrt(count * count * shared + count * (1 - shared));
    for (const double score : {2.0, 3.5, 5.0, 6.5}) {
        YearProposal::Shifts together;
        for (const std::size_t axis : own_axes) {
            proposal.add(broad_share / 4 / count, score * std::sqrt(shared), 1,
                         {{axis, score * std::sqrt(1 - shared)}});
            together.emplace_back(axis, score * std::sqrt(1 - shared) / spread);
        }
        if (!together.empty()) {
            proposal.add(broad_share / 8, score * count * std::sqrt(shared) / spread, 1, together);
        }
    }
    return proposal;
}

/// The regions of each target, whose sample is larger the more precise it must be.
struct Aims {
    std::vector<Region> regions = {};
    double total = 0;

    void add(std::vector<Region> own, double share) {
        total += share;
        for (Region& region : own) {
            region.mass *= share;
            regions.push_back(std::move(region));
        }
    }

    YearProposal proposal(const NetworkModel& model) const {
        YearProposal found = unaimed_proposal(model);
        for (const Region& region : regions) {
            found.add(aimed_share * region.mass / total, region.storm_mean, region.storm_sd, region.shifts);
        }
        return found;
    }
};

template <class Weight>
Masses masses_of(const Target& target, std::size_t count, const Weight& weight) {
    Masses masses;
    for (std::size_t year = 0; year < count; ++year) {
        if (const double value = target.value(year); value > 0) {
            masses.emplace_back(year, value * weight(year));
        }
    }
    std::erase_if(masses, [](const auto& each) { return !(each.second > 1e-200); });
    return masses;
}

/// Their storms rise evenly. Every catchment has the storm's own score, which the caller must set.
Points trial_points(const NetworkModel& model) {
    const Points uniforms =
        spread_uniforms(0, trial_years, model.dimensions(), model.network().stream.branch("trial"));
    Points points = uniforms;
    take_normal_quantiles({points.data(), points.count() * points.dimensions()});
    const RandomStream lottery = model.network().stream.branch("extremes");
    for (std::size_t year = 0; year < trial_years; ++year) {
        points(year, storm_axis) =
            std::lerp(-2, greatest_storm - 1, (static_cast<double>(year) + 0.5) / trial_years);
        const double ticket = lottery.uniform(year) / extreme_share;
        for (std::size_t place = 0; place < model.network().places.size() && ticket < 1; ++place) {
            if (const auto* dam = model.dam(place); dam != nullptr && dam->end_axis > dam->first_axis) {
                const auto axis =
                    dam->first_axis +
                    static_cast<std::size_t>(ticket * static_cast<double>(dam->end_axis - dam->first_axis));
                points(year, axis) = std::lerp(-trial_reach, trial_reach, uniforms(year, axis));
            }
        }
    }
    return points;
}

/// In proportion only, and as if the other dams' inputs had been drawn as they come.
double trial_weight(const NetworkModel::DamPart& dam, const Points& points, std::size_t year) {
    double density = 1 - extreme_share;
    for (std::size_t axis = dam.first_axis; axis < dam.end_axis; ++axis) {
        density += extreme_share / static_cast<double>(dam.end_axis - dam.first_axis) /
                   (2 * trial_reach * std::exp(normal_log_density(points(year, axis))));
    }
    return std::exp(normal_log_density(points(year, storm_axis))) / density;
}

}  // namespace

YearProposal first_proposal(YearRouter& router) {
    const NetworkModel& model = router.model();
    const double shared = model.network().storm_correlation;
    const Points points = trial_points(model);
    Points in_one_storm = points;
    for (std::size_t year = 0; year < trial_years; ++year) {
        model.set_floods(in_one_storm, year, points(year, storm_axis));
    }
    RiverYears years = router.no_years();
    router.add(in_one_storm, years, false);
    Aims aims;
    for (const Target& target : targets_of(model, years)) {
        const auto* dam = model.dam(target.place);
        if (dam == nullptr || target.measure) {
            continue;
        }
        const Masses masses = masses_of(target, trial_years,
                                        [&](std::size_t year) { return trial_weight(*dam, points, year); });
        if (masses.empty()) {
            continue;
        }
        std::vector<Region> regions = regions_of(masses, points, dam->first_axis, dam->end_axis);
        for (std::size_t i = 0; i < regions.size() && dam->own_storm_axis; ++i) {
            regions[i].shifts.emplace_back(*dam->own_storm_axis,
                                           regions[i].storm_mean * std::sqrt(1 - shared));
            regions[i].storm_mean *= std::sqrt(shared);
            regions[i].storm_sd = 1;
        }
        aims.add(regions, 1);
    }
    return aims.proposal(model);
}

YearProposal next_proposal(const NetworkModel& model, const RiverYears& years, const Points& points) {
    const std::vector<Target> targets = targets_of(model, years);
    const std::vector<double> scales = scales_of(targets, years);
    Aims aims;
    for (std::size_t i = 0; i < targets.size(); ++i) {
        const Masses masses =
            masses_of(targets[i], years.size(), [&](std::size_t year) { return years.weights[year]; });
        if (!masses.empty()) {
            const Estimate mean = years.mean(targets[i].value);
            // A target that was far off gets more, and a small loss less.
            const double need = mean.probability / scales[i] *
                                std::clamp(mean.standard_error / (0.03 * mean.probability), 0.5, 3.0);
            aims.add(regions_of(masses, points, storm_axis + 1, points.dimensions()),
                     need / std::pow(targets[i].slack, 2));
        }
    }
    return aims.proposal(model);
}

}  // namespace freeboard
