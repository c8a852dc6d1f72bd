#include "risk/cascade/river_years.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "risk/cascade/charges.hpp"
#include "sites/dam/dam_probability.hpp"

namespace freeboard::inline risk {

namespace {

/// A peak below a breach is then right to about 1%.
constexpr double steps_per_breach = 16;

void judge(const NetworkModel::DamPart& part, PlaceYear& year) {
    year.failure_chance =
        part.strengths[year.gate_case].chance_of_failing(year.level, year.wind_rise, year.crest_level);
}

void add_unbroken_dam(const NetworkModel::DamPart& part, const DamDraw& draw, const PlacePassage& unbroken,
                      bool is_lower, std::vector<PlaceYear>& years) {
    const std::vector<double>& levels = unbroken.peak_levels;
    const auto crests = part.model.crest_levels(draw.values);
    const auto rises = part.model.wind_rises(draw.values, levels);
    const auto at_start = part.model.freeboard(draw.values, part.model.initial_levels(draw.values));
    for (std::size_t i = 0; i < levels.size(); ++i) {
        PlaceYear year{.level = levels[i],
                       .unbroken_level = levels[i],
                       .wind_rise = rises[i],
                       .crest_level = crests[i],
                       .failure_level = draw.failure_levels[i],
                       .flood = draw.values(i, part.model.flood_column()),
                       .gate_case = draw.gate_cases[i],
                       .starts_overtopped = is_lower && at_start[i] < 0};
        year.unbroken_freeboard = year.freeboard();
        year.begins = year.fails = year.level > year.failure_level;
        judge(part, year);
        years.push_back(year);
    }
}

void add_unbroken_town(const Town& town, const PlacePassage& unbroken, std::vector<PlaceYear>& years) {
    for (const TownFlood& flood : unbroken.floods) {
        const Harm usual = town.harm(flood);
        PlaceYear year{.level = usual.level, .unbroken_level = usual.level};
        for (std::size_t measure = 0; measure < measure_names.size(); ++measure) {
            year.background[measure] = town.has_measure(measure) ? usual.losses[measure] : 0;
        }
        years.push_back(year);
    }
}

void add_breaches_at_dam(const NetworkModel::DamPart& part, const DamDraw& draw, const PlacePassage& actual,
                         std::span<const std::size_t> indexes, std::vector<PlaceYear>& years) {
    const auto rises = part.model.wind_rises(draw.values, actual.levels_if_held);
    for (std::size_t i = 0; i < indexes.size(); ++i) {
        PlaceYear& year = years[indexes[i]];
        const bool breaches = actual.breach_starts[i] < infinity;
        // This routing has other steps, so a dam that it does not change keeps its level from the first.
        if (!actual.breached_above[i]) {
            year.begins = year.fails = year.fails || breaches;
            continue;
        }
        year.level = actual.levels_if_held[i];
        year.wind_rise = rises[i];
        year.fails = breaches || year.level > year.failure_level;
        year.begins = year.begins && year.fails;
        judge(part, year);
    }
}

void add_breaches_at_town(const Town& town, const PlacePassage& actual, std::span<const std::size_t> indexes,
                          std::vector<PlaceYear>& years) {
    for (std::size_t i = 0; i < indexes.size(); ++i) {
        if (!actual.breached_above[i]) {
            continue;
        }
        const Harm harm = town.harm(actual.floods[i]);
        PlaceYear& year = years[indexes[i]];
        year.level = harm.level;
        for (std::size_t measure = 0; measure < measure_names.size(); ++measure) {
            if (town.has_measure(measure)) {
                year.loss[measure] = std::max(harm.losses[measure] - year.background[measure], 0.0);
            }
        }
    }
}

/// A dam that only just fails with every dam holding must breach in the second routing too, or its failure
/// would cost nothing.
NetworkDraw sure_to_breach(NetworkDraw draw, std::span<const std::size_t> indexes, const RiverYears& years) {
    for (std::size_t place = 0; place < draw.size(); ++place) {
        std::vector<double>& levels = draw[place].failure_levels;
        for (std::size_t i = 0; i < levels.size(); ++i) {
            if (const PlaceYear& year = years.places[place][indexes[i]]; year.begins) {
                levels[i] = std::min(levels[i], year.unbroken_level - routing_mismatch);
            }
        }
    }
    return draw;
}

void note_troubles(const NetworkPassage& passage, RiverYears& years) {
    years.was_cut_short = years.was_cut_short || passage.was_cut_short;
    years.was_coarse = years.was_coarse || passage.was_coarse;
}

/// Adds a block of years at some places. Returns those in which a dam would breach, and send its water on.
FloodSet add_unbroken(const NetworkModel& model, std::span<const std::size_t> places, const NetworkDraw& draw,
                      const NetworkPassage& passage, RiverYears& years) {
    const Network& network = model.network();
    note_troubles(passage, years);
    FloodSet breaches;
    for (const std::size_t place : places) {
        const PlacePassage& here = passage.places[place];
        if (const auto* part = model.dam(place)) {
            add_unbroken_dam(*part, draw[place], here, network.has_dam_above(place), years.places[place]);
            for (std::size_t i = 0; part->sends_water_on && i < here.peak_levels.size(); ++i) {
                breaches[i] = breaches[i] || here.peak_levels[i] > draw[place].failure_levels[i];
            }
        } else if (const Town* town = network.places[place].town()) {
            add_unbroken_town(*town, here, years.places[place]);
        }
    }
    return breaches;
}

/// Takes in a second routing of the years that have these indexes.
void add_breaches(const NetworkModel& model, std::span<const std::size_t> places, const NetworkDraw& draw,
                  const NetworkPassage& passage, std::span<const std::size_t> indexes, RiverYears& years) {
    note_troubles(passage, years);
    for (const std::size_t place : places) {
        if (const auto* part = model.dam(place)) {
            add_breaches_at_dam(*part, draw[place], passage.places[place], indexes, years.places[place]);
        } else if (const Town* town = model.network().places[place].town()) {
            add_breaches_at_town(*town, passage.places[place], indexes, years.places[place]);
        }
    }
}

std::vector<std::size_t> indexes_from(std::size_t first, std::size_t count) {
    std::vector<std::size_t> indexes(count);
    std::iota(indexes.begin(), indexes.end(), first);
    return indexes;
}

/// The first of the points has the index `first`.
Points points_at(std::span<const std::size_t> indexes, const Points& points, std::size_t first) {
    Points chosen(indexes.size(), points.dimensions());
    for (std::size_t axis = 0; axis < points.dimensions(); ++axis) {
        std::ranges::transform(indexes, chosen.column(axis).begin(),
                               [&](std::size_t index) { return points(index - first, axis); });
    }
    return chosen;
}

std::vector<std::span<const std::size_t>> blocks_of(std::span<const std::size_t> indexes) {
    std::vector<std::span<const std::size_t>> blocks;
    for (std::size_t first = 0; first < indexes.size(); first += floods_in_block) {
        blocks.push_back(indexes.subspan(first, std::min(floods_in_block, indexes.size() - first)));
    }
    return blocks;
}

}  // namespace

YearRouter::YearRouter(const NetworkModel& model, std::span<const ChangedRiver> changes)
    : YearRouter(model, changes, time_scales(model)) {}

YearRouter::YearRouter(const NetworkModel& model, std::span<const ChangedRiver> changes,
                       const TimeScales& scales)
    : model_(model),
      changes_(changes),
      every_place_(indexes_from(0, model.network().places.size())),
      unbroken_(model, scales, {}),
      breaching_(model, scales, {steps_per_breach}),
      overtopped_at_start_(model.network().places.size()) {
    const Network& network = model.network();
    for (std::size_t place = 0; place < network.places.size(); ++place) {
        if (const auto* part = model.dam(place); part != nullptr && network.has_dam_above(place)) {
            overtopped_at_start_[place] =
                probability_at_start(part->model, network.target_cv, part->dam.stream.branch("annual"));
        }
    }
}

void YearRouter::add(const Points& normal, RiverYears& years, bool may_breach) {
    const std::size_t first = years.size();
    const std::vector<std::size_t> indexes = indexes_from(first, normal.count());
    for (std::size_t place = 0; place < years.places.size(); ++place) {
        if (model_.network().places[place].reach() == nullptr) {
            years.places[place].reserve(first + normal.count());
        }
    }
    unbroken_.begin_sweep();
    breaching_.begin_sweep();
    if (!changes_.empty()) {
        for (const auto block : blocks_of(indexes)) {
            add_compared(points_at(block, normal, first), years);
        }
        return;
    }
    // The years with a breach are gathered into blocks of their own, since those need far more steps.
    std::vector<std::size_t> breaching;
    for (const auto block : blocks_of(indexes)) {
        const NetworkDraw draw = model_.draw(points_at(block, normal, first));
        const FloodSet breaches = add_unbroken(model_, every_place_, draw, unbroken_.route(draw), years);
        for (std::size_t i = 0; i < block.size(); ++i) {
            if (may_breach && breaches[i]) {
                breaching.push_back(block[i]);
            }
        }
    }
    for (const auto block : blocks_of(breaching)) {
        const NetworkDraw draw = sure_to_breach(model_.draw(points_at(block, normal, first)), block, years);
        add_breaches(model_, every_place_, draw, breaching_.route(draw), block, years);
    }
    charge_losses(model_, indexes.size(), years);
}

void YearRouter::add(const NetworkDraw& draw, RiverYears& years) {
    const std::vector<std::size_t> indexes = indexes_from(years.size(), years_in(draw));
    add_unbroken(model_, every_place_, draw, unbroken_.route(draw), years);
    add_breaches(model_, every_place_, draw, breaching_.route(draw), indexes, years);
    charge_losses(model_, indexes.size(), years);
}

void YearRouter::add_compared(const Points& normal, RiverYears& years) {
    // The river as it stands comes first.
    const auto model_of = [&](std::size_t i) -> const NetworkModel& {
        return i == 0 ? model_ : changes_[i - 1].model;
    };
    const auto places_of = [&](std::size_t i) {
        return std::span(i == 0 ? every_place_ : changes_[i - 1].places);
    };
    std::vector<NetworkDraw> draws;
    for (std::size_t i = 0; i <= changes_.size(); ++i) {
        draws.push_back(model_of(i).draw(normal, places_of(i)));
    }
    std::vector blocks(draws.size(),
                       RiverYears{std::vector<std::vector<PlaceYear>>(every_place_.size()), {}});
    const std::vector<std::size_t> indexes = indexes_from(0, normal.count());
    std::vector<NetworkPassage> passages = unbroken_.route(draws, changes_);
    FloodSet breaches;
    for (std::size_t i = 0; i < draws.size(); ++i) {
        breaches |= add_unbroken(model_of(i), places_of(i), draws[i], passages[i], blocks[i]);
        draws[i] = sure_to_breach(std::move(draws[i]), indexes, blocks[i]);
    }
    if (breaches.any()) {
        passages = breaching_.route(draws, changes_);
        for (std::size_t i = 0; i < draws.size(); ++i) {
            add_breaches(model_of(i), places_of(i), draws[i], passages[i], indexes, blocks[i]);
        }
    }
    RiverYears& whole = blocks.front();
    charge_losses(model_, indexes.size(), whole);
    for (const std::size_t place : every_place_) {
        years.places[place].insert(years.places[place].end(), whole.places[place].begin(),
                                   whole.places[place].end());
    }
    const std::vector<Measures> before = whole.totals;
    years.totals.insert(years.totals.end(), before.begin(), before.end());
    for (std::size_t i = 1; i < draws.size(); ++i) {
        const auto exchange_places = [&] {
            for (const std::size_t place : places_of(i)) {
                std::swap(whole.places[place], blocks[i].places[place]);
            }
        };
        exchange_places();
        whole.totals.clear();
        charge_losses(model_of(i), indexes.size(), whole);
        for (const std::size_t year : indexes) {
            years.changes[i - 1].push_back(
                {before[year] - whole.totals[year], whole.places[places_of(i).front()][year].failure_chance});
        }
        if (!changes_[i - 1].is_kept) {
            exchange_places();
        }
    }
}

}  // namespace freeboard::inline risk
