#include "risk/cascade/proposal_builder.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "math/stats/bulk_math.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline risk {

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

/// The trial's storms, as normal scores.
constexpr double least_trial_storm = -2;
constexpr double greatest_trial_storm = greatest_storm - 1;

/// A target gets more years if its error is above this share of what it may be, since that is itself noisy.
constexpr double nearly_imprecise = 0.75;

/// Floods of every size: in one storm, in each catchment alone, and in them all by chance.
YearProposal unaimed_proposal(const NetworkModel& model) {
    const double shared = model.network().storm_correlation;
    YearProposal proposal;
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
            together.push_back({axis, score * std::sqrt(1 - shared) / spread});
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

    /// A small region gets more than its share of the mass.
    void add(std::vector<Region> own, double share) {
        double roots = 0;
        for (const Region& region : own) {
            roots += std::sqrt(region.mass);
        }
        for (Region& region : own) {
            region.mass = share * std::sqrt(region.mass) / roots;
            regions.push_back(std::move(region));
        }
    }

    /// Years that are aimed at one region serve those that it overlaps, so a crowd of regions gets no more
    /// than a lone one. A cascade would otherwise draw the sample away from the rarer events below it.
    YearProposal added_to(YearProposal proposal) const {
        std::vector<double> shares;
        for (const Region& region : regions) {
            double crowd = 0;
            for (const Region& other : regions) {
                crowd += other.mass * overlap_of(region, other);
            }
            shares.push_back(crowd > 0 ? region.mass * region.mass / crowd : 0);
        }
        const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
        for (std::size_t i = 0; i < regions.size(); ++i) {
            proposal.add(aimed_share * shares[i] / total, regions[i].storm_mean, regions[i].storm_sd,
                         regions[i].shifts);
        }
        return proposal;
    }
};

template <class Weight>
Masses masses_of(const Target& target, std::size_t count, const Weight& weight) {
    Masses masses;
    for (std::size_t year = 0; year < count; ++year) {
        if (const double value = std::abs(target.value(year)); value > 0) {
            masses.emplace_back(year, value * weight(year));
        }
    }
    std::erase_if(masses, [](const auto& each) { return !(each.second > 1e-200); });
    return masses;
}

Masses masses_of(const Target& target, const RiverYears& years) {
    return masses_of(target, years.size(), [&](std::size_t year) { return years.weights[year]; });
}

/// Their storms rise evenly. Every catchment has the storm's own score, which the caller must set.
Points trial_points(const NetworkModel& model) {
    const Points uniforms =
        spread_uniforms(trial_years, model.dimensions(), model.network().stream.branch("trial"));
    Points points = uniforms;
    take_normal_quantiles({points.data(), points.count() * points.dimensions()});
    const RandomStream extremes = model.network().stream.branch("extremes");
    for (std::size_t year = 0; year < trial_years; ++year) {
        points(year, storm_axis) = std::lerp(least_trial_storm, greatest_trial_storm,
                                             (static_cast<double>(year) + 0.5) / trial_years);
        const double pick = extremes.uniform(year) / extreme_share;
        for (std::size_t place = 0; place < model.network().places.size() && pick < 1; ++place) {
            if (const auto* dam = model.dam(place); dam != nullptr && dam->end_axis > dam->first_axis) {
                const auto axis =
                    dam->first_axis +
                    static_cast<std::size_t>(pick * static_cast<double>(dam->end_axis - dam->first_axis));
                points(year, axis) = std::lerp(-trial_reach, trial_reach, uniforms(year, axis));
            }
        }
    }
    return points;
}

/// As if the other dams' inputs had been drawn as they come.
double trial_weight(const NetworkModel::DamPart& dam, const Points& points, std::size_t year) {
    double density = 1 - extreme_share;
    for (std::size_t axis = dam.first_axis; axis < dam.end_axis; ++axis) {
        density += extreme_share / static_cast<double>(dam.end_axis - dam.first_axis) /
                   (2 * trial_reach * std::exp(normal_log_density(points(year, axis))));
    }
    return std::exp(normal_log_density(points(year, storm_axis))) *
           (greatest_trial_storm - least_trial_storm) / (density * trial_years);
}

}  // namespace

ProposalBuilder::ProposalBuilder(YearRouter& router) : model_(router.model()) {
    if (!router.changes().empty()) {
        return;
    }
    const double shared = model_.network().storm_correlation;
    const Points points = trial_points(model_);
    Points in_one_storm = points;
    for (std::size_t year = 0; year < trial_years; ++year) {
        model_.set_floods(in_one_storm, year, points(year, storm_axis));
    }
    RiverYears years = router.no_years();
    router.add(in_one_storm, years, false);
    for (const Target& target : targets_of(router, years)) {
        std::vector<Region>& regions = trial_regions_.emplace_back();
        const auto* dam = model_.dam(target.place);
        if (dam == nullptr || target.least) {
            continue;
        }
        const Masses masses = masses_of(target, trial_years,
                                        [&](std::size_t year) { return trial_weight(*dam, points, year); });
        if (masses.empty()) {
            continue;
        }
        regions = regions_of(masses, points, dam->first_axis, dam->end_axis);
        for (std::size_t i = 0; i < regions.size() && dam->own_storm_axis; ++i) {
            regions[i].shifts.push_back(
                {*dam->own_storm_axis, regions[i].storm_mean * std::sqrt(1 - shared)});
            regions[i].storm_mean *= std::sqrt(shared);
            regions[i].storm_sd = 1;
        }
    }
}

YearProposal ProposalBuilder::first() const {
    Aims aims;
    for (const std::vector<Region>& regions : trial_regions_) {
        aims.add(regions, 1);
    }
    return aims.added_to(unaimed_proposal(model_));
}

std::vector<Region> ProposalBuilder::regions_for(std::size_t target, const Masses& masses,
                                                 const Points& points) const {
    std::vector<Region> regions = regions_of(masses, points, storm_axis + 1, points.dimensions());
    const double whole = regions.front().mass;
    for (std::size_t i = 1; !trial_regions_.empty() && i < trial_regions_[target].size(); ++i) {
        if (Region tail = trial_regions_[target][i]; tail.mass > notable_tail * whole) {
            tail.mass = std::min(tail.mass, whole);
            regions.push_back(std::move(tail));
        }
    }
    return regions;
}

YearProposal ProposalBuilder::afresh(const RiverYears& years, const Points& points,
                                     const std::vector<Target>& targets,
                                     const std::vector<TargetFigure>& figures) const {
    Aims aims;
    for (std::size_t i = 0; i < targets.size(); ++i) {
        if (const Masses masses = masses_of(targets[i], years); !masses.empty()) {
            const Estimate& mean = figures[i].mean;
            // A target that was far off gets more, and a small loss less.
            const double need = mean.probability / figures[i].scale *
                                std::clamp(mean.standard_error / (0.03 * mean.probability), 0.5, 3.0);
            aims.add(regions_for(i, masses, points), need / std::pow(targets[i].slack, 2));
        }
    }
    return aims.added_to(unaimed_proposal(model_));
}

YearProposal ProposalBuilder::at_imprecise(const RiverYears& years, const Points& points,
                                           const std::vector<Target>& targets,
                                           const std::vector<TargetFigure>& figures) const {
    Aims aims;
    for (std::size_t i = 0; i < targets.size(); ++i) {
        if (const Masses masses =
                figures[i].error > nearly_imprecise ? masses_of(targets[i], years) : Masses{};
            !masses.empty()) {
            aims.add(regions_for(i, masses, points),
                     std::pow(figures[i].error, 2) - std::pow(nearly_imprecise, 2));
        }
    }
    return aims.added_to(unaimed_proposal(model_));
}

}  // namespace freeboard::inline risk
