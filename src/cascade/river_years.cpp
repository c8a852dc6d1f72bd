#include "cascade/river_years.hpp"

#include <algorithm>
#include <cmath>

#include "cascade/charges.hpp"
#include "dam/dam_probability.hpp"
#include "stats/running_moments.hpp"

namespace freeboard {

namespace {

/// A peak below a breach is then right to about 1%.
constexpr double steps_per_breach = 16;

/// One dam's part of a block, with and without breaches.
struct DamBlock {
    const NetworkModel::DamPart& part;
    const DamDraw& draw;
    const PlacePassage& unbroken;
    const PlacePassage& actual;
    bool is_lower;

    /// The breaching run has other steps, so a dam that it does not change keeps its level from the first.
    std::vector<double> levels() const {
        std::vector<double> found = unbroken.peak_levels;
        for (std::size_t i = 0; i < found.size(); ++i) {
            if (actual.breached_above[i]) {
                found[i] =
                    (actual.breach_starts[i] < infinity ? actual.levels_if_held : actual.peak_levels)[i];
            }
        }
        return found;
    }

    void add_to(std::vector<PlaceYear>& years) const {
        const std::vector<double> peaks = levels();
        const auto rises = part.model.wind_rises(draw.values, peaks);
        const auto unbroken_freeboards = part.model.freeboard(draw.values, unbroken.peak_levels);
        const auto at_start = part.model.freeboard(draw.values, part.model.initial_levels(draw.values));
        for (std::size_t i = 0; i < peaks.size(); ++i) {
            PlaceYear year{.level = peaks[i],
                           .unbroken_level = unbroken.peak_levels[i],
                           .wind_rise = rises[i],
                           .crest_level = part.model.crest_levels(draw.values)[i],
                           .unbroken_freeboard = unbroken_freeboards[i],
                           .flood = draw.values(i, part.model.flood_column()),
                           .starts_overtopped = is_lower && at_start[i] < 0};
            year.fails = actual.breach_starts[i] < infinity || year.level > draw.failure_levels[i];
            year.begins =
                year.fails && (!actual.breached_above[i] || year.unbroken_level > draw.failure_levels[i]);
            if (part.strength.is_crest()) {
                year.failure_chance = year.freeboard() < 0 ? 1 : 0;
            } else {
                year.failure_chance = part.strength.chance_of_failing(year.level, year.wind_rise);
            }
            years.push_back(year);
        }
    }
};

void add_town(const Town& town, const PlacePassage& unbroken, const PlacePassage& actual,
              std::vector<PlaceYear>& years) {
    for (std::size_t i = 0; i < unbroken.floods.size(); ++i) {
        const Harm usual = town.harm(unbroken.floods[i]);
        const Harm harm = actual.breached_above[i] ? town.harm(actual.floods[i]) : usual;
        PlaceYear year{.level = harm.level, .unbroken_level = usual.level};
        for (std::size_t measure = 0; measure < measure_names.size(); ++measure) {
            if (town.has_measure(measure)) {
                year.background[measure] = usual.losses[measure];
                year.loss[measure] = std::max(harm.losses[measure] - usual.losses[measure], 0.0);
            }
        }
        years.push_back(year);
    }
}

/// Whether any dam would breach, and send its water on.
bool would_breach(const Network& network, const NetworkDraw& draw, const NetworkPassage& unbroken) {
    for (std::size_t place = 0; place < network.places.size(); ++place) {
        const RiverDam* dam = network.places[place].dam();
        for (std::size_t i = 0;
             dam != nullptr && dam->breach && network.places[place].next && i < draw[place].values.count();
             ++i) {
            if (unbroken.places[place].peak_levels[i] > draw[place].failure_levels[i]) {
                return true;
            }
        }
    }
    return false;
}

}  // namespace

Estimate RiverYears::mean(const std::function<double(std::size_t)>& value) const {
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

YearRouter::YearRouter(const NetworkModel& model) : YearRouter(model, time_scales(model)) {}

YearRouter::YearRouter(const NetworkModel& model, const TimeScales& scales)
    : model_(model),
      unbroken_(model, scales, {}),
      breaching_(model, scales, {steps_per_breach}),
      overtopped_at_start_(model.network().places.size()) {
    const Network& network = model.network();
    for (std::size_t place = 0; place < network.places.size(); ++place) {
        if (const auto* part = model.dam(place); part != nullptr && network.has_dam_above(place)) {
            overtopped_at_start_[place] =
                probability_at_start(part->model, network.target_cv, part->dam.year.stream);
        }
    }
}

void YearRouter::add(const Points& normal, RiverYears& years, bool may_breach) {
    unbroken_.begin_sweep();
    breaching_.begin_sweep();
    for (std::size_t first = 0; first < normal.count(); first += floods_in_block) {
        Points block(std::min(floods_in_block, normal.count() - first), normal.dimensions());
        for (std::size_t axis = 0; axis < normal.dimensions(); ++axis) {
            std::ranges::copy(normal.column(axis).subspan(first, block.count()), block.column(axis).begin());
        }
        add(model_.draw(block), years, may_breach);
    }
}

void YearRouter::add(const NetworkDraw& draw, RiverYears& years, bool may_breach) {
    const Network& network = model_.network();
    const NetworkPassage unbroken = unbroken_.route(draw);
    const NetworkPassage actual =
        may_breach && would_breach(network, draw, unbroken) ? breaching_.route(draw) : unbroken;
    years.was_cut_short = years.was_cut_short || unbroken.was_cut_short || actual.was_cut_short;
    years.was_coarse = years.was_coarse || unbroken.was_coarse || actual.was_coarse;
    for (std::size_t place = 0; place < network.places.size(); ++place) {
        if (const auto* part = model_.dam(place)) {
            DamBlock{*part, draw[place], unbroken.places[place], actual.places[place],
                     network.has_dam_above(place)}
                .add_to(years.places[place]);
        } else if (const Town* town = network.places[place].town()) {
            add_town(*town, unbroken.places[place], actual.places[place], years.places[place]);
        }
    }
    charge_losses(network, draw, years);
}

}  // namespace freeboard
