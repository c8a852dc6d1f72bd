#include "analyses/river/river_rows.hpp"

#include <fmt/core.h>

#include "analyses/river/tables.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline analyses {

namespace {

const char* name_of(const BreachCase& breach) {
    return breach.is_dry_day ? "dry_day" : "overtopping";
}

void add_wave(const Network& network, const BreachCase& breach, const WaveAtPlace& wave, Results& results) {
    const RiverPlace& place = network.places[wave.place];
    const bool is_dam = place.dam() != nullptr;
    results.add(BreachRow{.breach_case = name_of(breach),
                          .place = place.id,
                          .peak_flow = wave.peak_flow,
                          .arrival_time = wave.arrival_time,
                          .peak_level = is_dam ? wave.peak_level : wave.harm.level,
                          .people = wave.harm.people,
                          .life_loss = wave.harm.losses[life_measure],
                          .damage = wave.harm.losses[damage_measure],
                          .depth = wave.harm.depth,
                          .peak_time = wave.peak_time,
                          .fails = is_dam ? static_cast<double>(wave.fails) : missing,
                          .peak_flow_without_failure = wave.peak_flow_without_failure,
                          .life_loss_without_failure = wave.harm_without_failure.losses[life_measure],
                          .damage_without_failure = wave.harm_without_failure.losses[damage_measure]});
    for (const auto& [time, flow, unbroken] : wave.hydrograph) {
        results.add(WaveRow{name_of(breach), place.id, time, flow, unbroken});
    }
    if (wave.fails_before_arrival) {
        results.warn(
            codes.lower_dam_fails_first,
            fmt::format("in this dam's {} case, \"{}\" fails before the wave reaches it; the arrival times "
                        "below it are those of its own wave, or 0 where that came before this dam's breach",
                        breach.is_dry_day ? "dry-day" : "overtopping", place.id));
    }
    if (place.town() != nullptr && place.town()->is_past_tables(wave.harm.level)) {
        results.warn(codes.table_extended,
                     fmt::format("this dam's breach takes the water past the top of a table of \"{}\"; its "
                                 "rating is extended, and its people and damage are held at their last rows",
                                 place.id));
    } else if (is_dam &&
               wave.peak_level > place.dam()->dam.reservoir->highest_tabulated_level() + notable_rise) {
        results.warn(
            codes.table_extended,
            fmt::format("this dam's breach takes \"{}\" above its reservoir table, and rests on extending it",
                        place.id));
    }
}

void add_breaches(RiverAssessment& river, std::size_t place, Results& results) {
    const BreachCases& all = river.cases();
    warn_of_river_routing(all.was_cut_short, all.was_coarse, results);
    bool overtops = false;
    bool has_dry_day = false;

    for (const BreachCase& breach : all.cases) {
        if (breach.dam != place) {
            continue;
        }
        overtops = overtops || !breach.is_dry_day;
        has_dry_day = has_dry_day || breach.is_dry_day;
        const BreachShape& shape = breach.shape;
        results.add(BreachSizeRow{name_of(breach), shape.roof_level ? "piping" : "overtopping",
                                  normal_cdf(-breach.storm), shape.floor_level, shape.floor_width,
                                  shape.side_slope, shape.time});
        for (const WaveAtPlace& wave : breach.places) {
            add_wave(river.network(), breach, wave, results);
        }
    }
    if (!has_dry_day) {
        results.warn(codes.result_missing,
                     "breach has no dry day, because initial_level is not above the breach's floor");
    }
    if (!overtops) {
        results.warn(codes.result_missing,
                     "breach has no overtopping case, because no flood that is given overtops this dam while "
                     "the dams above it hold");
    } else if (const SiteModel& dam = *river.network().places[place].dam();
               dam.dam.shapes.size() > 1 && !dam.dam.rain) {
        results.warn(codes.input_assumed,
                     "the overtopping cases in breach take this dam's median hydrograph by volume; the "
                     "yearly figures count them all");
    }
}

void add_cascade(RiverAssessment& river, std::size_t place, Results& results) {
    const RiverRisk& risk = river.risk(Floods::fitted, place);
    const DamOnRiver& dam = risk.dams[place];
    for (const UpstreamEffect& effect : dam.effects) {
        const RiverPlace& upstream = river.network().places[effect.upstream];
        results.add(CascadeRow{upstream.id, dam.unbroken_overtopping.probability, effect.overtopping,
                               dam.overtopping.probability, dam.unbroken_overtopping.standard_error,
                               effect.failure, effect.loss_shares[life_measure],
                               effect.loss_shares[damage_measure]});
    }
}

void add_town(RiverAssessment& river, std::size_t place, Results& results) {
    if (const Town& own = *river.network().places[place].town(); !own.people && !own.damage) {
        results.warn(
            codes.result_missing,
            "towns has no row for this town, since only its people or damage say where flooding starts");
        return;
    }
    const RiverRisk& risk = river.risk(Floods::fitted, place);
    const TownOnRiver& town = risk.towns[place];
    warn_of_river_routing(risk.was_cut_short, risk.was_coarse, results);
    const RiverRisk& averaged = river.risk(Floods::expected, place);
    const TownOnRiver expected = &averaged == &risk ? TownOnRiver{{missing}} : averaged.towns[place];
    results.add(TownRow{town.flooding.probability, town.unbroken_flooding, town.incremental[life_measure],
                        town.incremental[damage_measure], town.background[life_measure],
                        town.background[damage_measure], expected.flooding.probability,
                        expected.incremental[life_measure], expected.incremental[damage_measure],
                        town.flooding.standard_error});
    if (town.share_past_tables > 0.01) {
        results.warn(
            codes.table_extended,
            fmt::format("{:.0f}% of the loss that failures add here comes from levels past the top of a "
                        "table; the rating is extended, and people and damage are held at their last rows",
                        100 * town.share_past_tables));
    }
}

}  // namespace

void add_network_row(const Network& network, std::size_t place, Results& results) {
    const RiverPlace& own = network.places[place];
    results.add(
        NetworkRow{own.kind(), own.next ? std::string_view(network.places[*own.next].id) : "", network.id()});
}

void add_river_rows(RiverAssessment& river, std::size_t place, bool is_yearly, Results& results) {
    const Network& network = river.network();
    const RiverPlace& own = network.places[place];
    if (is_yearly && network.has_dam_above(place) && own.dam() != nullptr) {
        add_cascade(river, place, results);
    } else if (is_yearly && network.has_dam_above(place) && own.town() != nullptr) {
        add_town(river, place, results);
    }
    if (own.dam() != nullptr && own.dam()->breach) {
        add_breaches(river, place, results);
    }
}

}  // namespace freeboard::inline analyses
