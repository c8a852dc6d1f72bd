#include "risk/cascade/targets.hpp"

#include <algorithm>
#include <cmath>

namespace freeboard::inline risk {

namespace {

constexpr double loss_slack = 2;
constexpr double least_share_of_loss = 0.02;
constexpr double least_share_of_failures = 1e-3;
/// No effort goes into the precision of results far below the 1e-15 that is promised.
constexpr double negligible = 1e-17;

template <class Margin>
Target event_of(std::size_t place, const Margin& margin, double slack) {
    return {place, [=](std::size_t year) { return margin(year) < 0 ? 1.0 : 0.0; }, margin, slack};
}

/// The same, but only in years that do not start overtopped.
template <class Margin>
Target event_after_start(const RiverYears& years, std::size_t place, const Margin& margin, double slack) {
    const auto happens = [&own = years.places[place], margin](std::size_t year) {
        return margin(year) < 0 && !own[year].starts_overtopped ? 1.0 : 0.0;
    };
    return {place, happens, margin, slack, {}, years.overtopped_at_start[place]};
}

void add_dam_targets(const NetworkModel& model, std::size_t place, const RiverYears& years,
                     const Measures& totals, std::vector<Target>& targets) {
    const Network& network = model.network();
    const NetworkModel::DamPart& part = *model.dam(place);
    const std::vector<PlaceYear>& own = years.places[place];
    const auto freeboard = [&own](std::size_t year) { return own[year].freeboard(); };

    const bool is_lower = network.has_dam_above(place);
    if (is_lower) {
        targets.push_back(event_after_start(years, place, freeboard, 1));
        targets.push_back(event_after_start(
            years, place, [&own](std::size_t year) { return own[year].unbroken_freeboard; }, loss_slack));
        targets.back().feels_breaches = false;
        // The stage curve and the losses rest on the years alone.
        targets.push_back(event_of(place, freeboard, loss_slack));
    } else if (part.fails_at_crest_alone()) {
        targets.push_back(event_of(place, freeboard, 1));
    }
    if (!part.fails_at_crest_alone()) {
        targets.push_back({place, [&own](std::size_t year) { return own[year].failure_chance; }});
        // Losses need a breach, so the sample must also reach a weakness that is rare at an everyday level.
        targets.push_back({place, [&own](std::size_t year) { return own[year].failing; }, {}, loss_slack});
    }
    for (std::size_t measure = 0; measure < measure_names.size(); ++measure) {
        if (network.takes_losses_from_below(place, measure) ||
            (is_lower && part.dam.failure.has_measure(measure))) {
            targets.push_back(
                {place,
                 [&own, measure](std::size_t year) { return own[year].failing * own[year].loss[measure]; },
                 {},
                 loss_slack,
                 least_share_of_loss * totals[measure]});
        }
    }
}

void add_change_targets(const ChangedRiver& change, const std::vector<ChangedYear>& own,
                        const RiverYears& years, const Measures& objective, double total,
                        std::vector<Target>& targets) {
    const std::size_t place = change.places.front();
    targets.push_back({place,
                       [&own, objective](std::size_t year) { return weighed(own[year].saved, objective); },
                       {},
                       loss_slack,
                       least_share_of_loss * total});
    if (change.model.network().has_dam_above(place)) {
        const double before =
            years.mean([&](std::size_t year) { return years.places[place][year].failure_chance; })
                .probability;
        targets.push_back({place,
                           [&own](std::size_t year) { return own[year].failure_chance; },
                           {},
                           loss_slack,
                           least_share_of_failures * before});
    }
}

}  // namespace

std::vector<Target> targets_of(const YearRouter& router, const RiverYears& years, const Measures& objective) {
    const NetworkModel& model = router.model();
    const Measures totals = years.mean_totals();
    std::vector<Target> targets;
    for (std::size_t i = 0; i < router.changes().size(); ++i) {
        add_change_targets(router.changes()[i], years.changes[i], years, objective,
                           weighed(totals, objective), targets);
    }
    for (std::size_t place = 0; place < years.places.size() && router.changes().empty(); ++place) {
        const std::vector<PlaceYear>& own = years.places[place];
        if (model.dam(place) != nullptr) {
            add_dam_targets(model, place, years, totals, targets);
        } else if (const Town* town = model.network().places[place].town()) {
            targets.push_back(event_of(
                place,
                [&own, ground = town->lowest_ground()](std::size_t year) { return ground - own[year].level; },
                loss_slack));
        }
    }
    return targets;
}

std::vector<TargetFigure> figures_of(const std::vector<Target>& targets, const RiverYears& years,
                                     double target_cv) {
    std::vector<TargetFigure> figures;
    for (const Target& target : targets) {
        const Estimate mean = years.mean(target.value);
        const double scale =
            std::max(std::abs(target.known.probability + mean.probability), target.least.value_or(0));
        const double error = std::hypot(mean.standard_error, target.known.standard_error);
        figures.push_back({mean, scale, scale > negligible ? error / (scale * target.slack * target_cv) : 0});
    }
    return figures;
}

}  // namespace freeboard::inline risk
