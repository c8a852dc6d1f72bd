#include "cascade/targets.hpp"

#include <algorithm>

namespace freeboard {

namespace {

constexpr double loss_slack = 2;
constexpr double least_share_of_loss = 0.02;

Target event_of(std::size_t place, const std::function<double(std::size_t)>& margin, double slack) {
    return {place, [=](std::size_t year) { return margin(year) < 0 ? 1.0 : 0.0; }, margin, slack};
}

void add_dam_targets(const NetworkModel& model, std::size_t place, const std::vector<PlaceYear>& own,
                     std::vector<Target>& targets) {
    const Network& network = model.network();
    const Strength& strength = model.dam(place)->strength;

    const bool is_lower = network.has_dam_above(place);
    if (is_lower || strength.is_crest()) {
        targets.push_back(event_of(
            place, [&own](std::size_t year) { return own[year].freeboard(); }, 1));
    }
    if (is_lower) {
        targets.push_back(event_of(
            place, [&own](std::size_t year) { return own[year].unbroken_freeboard; }, loss_slack));
    }
    if (!strength.is_crest()) {
        targets.push_back({place, [&own](std::size_t year) { return own[year].failure_chance; }});
        // Losses need a breach, so the sample must also reach a weakness that is rare at an everyday level.
        targets.push_back(
            {place, [&own](std::size_t year) { return own[year].fails ? 1.0 : 0.0; }, {}, loss_slack});
    }
    for (std::size_t measure = 0; measure < measure_names.size(); ++measure) {
        if (network.takes_losses_from_below(place, measure) ||
            (is_lower && network.places[place].dam()->stated_loss(measure))) {
            targets.push_back(
                {place,
                 [&own, measure](std::size_t year) { return own[year].fails ? own[year].loss[measure] : 0; },
                 {},
                 loss_slack,
                 measure});
        }
    }
}

}  // namespace

std::vector<Target> targets_of(const NetworkModel& model, const RiverYears& years) {
    std::vector<Target> targets;
    for (std::size_t place = 0; place < years.places.size(); ++place) {
        const std::vector<PlaceYear>& own = years.places[place];
        if (model.dam(place) != nullptr) {
            add_dam_targets(model, place, own, targets);
        } else if (const Town* town = model.network().places[place].town()) {
            targets.push_back(event_of(
                place,
                [&own, ground = town->lowest_ground()](std::size_t year) { return ground - own[year].level; },
                loss_slack));
        }
    }
    return targets;
}

std::vector<double> scales_of(const std::vector<Target>& targets, const RiverYears& years) {
    ByMeasure<double> totals{};
    for (std::size_t measure = 0; measure < totals.size(); ++measure) {
        totals[measure] =
            years.mean([&](std::size_t year) { return years.totals[year][measure]; }).probability;
    }
    std::vector<double> scales;
    for (const Target& target : targets) {
        const double least = target.measure ? least_share_of_loss * totals[*target.measure] : 0;
        scales.push_back(std::max(years.mean(target.value).probability, least));
    }
    return scales;
}

}  // namespace freeboard
