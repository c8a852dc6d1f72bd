#include "sites/dam/read_dam.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/results/results.hpp"
#include "input/yaml/read_random.hpp"
#include "input/yaml/read_table.hpp"
#include "sites/dam/calendar_days.hpp"
#include "sites/dam/read_hydrographs.hpp"

namespace freeboard::inline sites {
namespace {

/// In SI. Real weirs lie between 1.3 and 2.3, and a US coefficient is 1.81 times as large.
constexpr double least_usual_coefficient = 1.25;
constexpr double most_usual_coefficient = 2.5;

constexpr int max_states = 10000;

constexpr Key reservoir_columns[]{
    {"level", "Rising", takes::rising(Quantity::length), Need::required},
    {"storage", "Rising", takes::rising(Quantity::volume, Range::non_negative), Need::required},
    {"outflow", "Not falling", takes::column(Quantity::flow, Range::non_negative, Order::not_falling)},
    the_key(beyond_key),
};

constexpr Key opening_by_inflow[]{
    {"inflow", "Rising", takes::rising(Quantity::flow), Need::required},
    {"fraction", "The open fraction", takes::column(Quantity::number, Range::fraction), Need::required},
};
constexpr Key opening_by_level[]{
    {"level", "Rising", takes::rising(Quantity::length), Need::required},
    {"fraction", "The open fraction, not falling",
     takes::column(Quantity::number, Range::fraction, Order::not_falling), Need::required},
};
constexpr Key opening_forms[]{{"inflow", "", takes::table(opening_by_inflow)},
                              {"", "", takes::table(opening_by_level)}};
constexpr Key gate_keys[]{
    {"count", "The gates share the weir's length equally", takes::whole_number(1, 100), Need::required},
    {"failure_probability", "Of each gate, by itself", takes::fraction},
    {"common_failure_probability", "Of all together", takes::fraction},
    {"opening", "The opening against level or inflow", takes::either(opening_forms)},
};

constexpr Key weir_keys[]{
    {"length", "The weir's length", takes::random(Quantity::length, Range::positive), Need::required},
    {"coefficient", "The weir coefficient, in the study's unit system",
     takes::random(Quantity::weir_coefficient, Range::positive), Need::required},
};
constexpr Key spillway_keys[]{
    {"id", "A name", takes::text},
    {"crest_level", "The weir's sill", takes::random(Quantity::length), Need::required},
    keys_of(weir_keys),
    {"gates", "A failed gate stays shut", takes::block(gate_keys)},
};
constexpr Key spillway_block{"spillway", "A weir", takes::block(spillway_keys)};

constexpr Key pool_routing_keys[]{
    {"method", "rk4 by default", takes::one_of("rk4 puls")},
    {"step", "Required for puls; the longest step for rk4", takes::duration},
    {"duration", "By default the whole hydrograph", takes::duration},
};

constexpr Key outlet_keys[]{
    {"crest_level", "On the datum of the reservoir table", takes::random(Quantity::length)},
    {"reservoir", "Storage, and optionally outflow, against level", takes::table(reservoir_columns)},
    {"spillways", "Weirs", takes::several(takes::like(spillway_block))},
    {"crest_overflow", "Flow over the dam", takes::block(weir_keys)},
    {"bed_level", "The river's bed at the dam", takes::random(Quantity::length)},
    {"routing", "Level-pool routing", takes::block(pool_routing_keys)},
};

std::string level_text(const Field& field, double level) {
    return describe(level, Quantity::length, field.context().units);
}

std::shared_ptr<const Reservoir> read_reservoir(const Field& field) {
    const Beyond beyond = read_beyond(field);
    const auto table = read_table(field, reservoir_columns, 2);
    return table ? std::make_shared<Reservoir>((*table)[0], (*table)[1], (*table)[2], beyond) : nullptr;
}

Gates read_gates(const Field& field) {
    Gates gates;
    if (!field.has_only(gate_keys)) {
        return gates;
    }
    gates.count = field.required("count").whole_number(gate_keys).value_or(1);
    gates.failure_probability = field["failure_probability"].optional_number(gate_keys).value_or(0);
    gates.common_failure_probability =
        field["common_failure_probability"].optional_number(gate_keys).value_or(0);
    if (field.count_of({"failure_probability", "common_failure_probability"}) == 0) {
        field["failure_probability"].warn(codes.input_assumed,
                                          "is not given, so the gates are assumed never to fail");
    }
    const bool by_inflow = static_cast<bool>(field["opening"]["inflow"]);
    const auto rule = read_table(field["opening"], by_inflow ? Keys(opening_by_inflow) : opening_by_level, 2);
    if (rule) {
        gates.opening = std::make_shared<OpeningRule>(
            OpeningRule{Curve((*rule)[0], (*rule)[1], Beyond::flat), by_inflow});
    }
    return gates;
}

Distribution read_weir_coefficient(const Field& field) {
    Distribution given = read_random(field, weir_keys);
    const double coefficient = given.from_normal(0);
    if (coefficient < least_usual_coefficient || coefficient > most_usual_coefficient) {
        field.warn(
            codes.input_unusual,
            fmt::format("is unusual at {}; weirs have about 1.4 to 2.2 in SI and 2.6 to 4.0 in US units",
                        describe(coefficient, Quantity::weir_coefficient, field.context().units)));
    }
    return given;
}

Spillway read_spillway(const Field& field, const Dam& dam) {
    field.has_only(spillway_keys);
    Spillway spillway{field["id"] ? field["id"].text() : std::to_string(dam.spillways.size() + 1),
                      read_random(field.required("crest_level"), spillway_keys),
                      read_random(field.required("length"), weir_keys),
                      read_weir_coefficient(field.required("coefficient")), read_gates(field["gates"])};
    if (std::ranges::count(dam.spillways, spillway.id, &Spillway::id) > 0) {
        field["id"].error(fmt::format("repeats the id \"{}\"", spillway.id));
    }
    if (dam.reservoir && spillway.crest_level.from_normal(0) < dam.reservoir->level_at(0) - 1e-6) {
        field["crest_level"].error(fmt::format("is below the level at which the reservoir is empty ({})",
                                               level_text(field, dam.reservoir->level_at(0))));
    }
    return spillway;
}

RoutingOptions read_routing(const Field& field) {
    field.has_only(pool_routing_keys);
    const bool puls = field["method"].choice(pool_routing_keys) == "puls";
    const RoutingOptions options{
        puls ? RoutingMethod::puls : RoutingMethod::rk4,
        (puls ? field.required("step") : field["step"]).optional_number(pool_routing_keys),
        field["duration"].optional_number(pool_routing_keys)};
    if (options.step && options.duration && *options.step > *options.duration) {
        field["step"].error("is longer than routing.duration");
    }
    return options;
}

void check_levels(const Field& site, const Dam& dam) {
    const double bed = dam.bed_level.from_normal(0);
    const double crest = dam.crest_level.from_normal(0);
    if (crest <= bed) {
        site["crest_level"].error(fmt::format("must be above bed_level ({}), but is {}",
                                              level_text(site, bed), level_text(site, crest)));
        return;
    }
    const auto fields = site["spillways"].items();
    for (std::size_t i = 0; i < fields.size(); ++i) {
        const double sill = dam.spillways[i].crest_level.from_normal(0);
        if (sill < bed) {
            fields[i]["crest_level"].error(fmt::format("is below bed_level ({})", level_text(site, bed)));
        } else if (sill > crest) {
            fields[i]["crest_level"].warn(
                codes.input_unusual,
                "is above the dam's crest, so it passes nothing before the dam overtops");
        }
    }
    if (!dam.reservoir) {
        return;
    }
    if (crest <= dam.reservoir->lowest_tabulated_level()) {
        site["crest_level"].error("is below the whole reservoir table; check that they share a datum");
    } else if (crest > dam.reservoir->highest_tabulated_level()) {
        site["reservoir"].warn(codes.table_extended,
                               fmt::format("ends at {}, below the crest, so results rest on extending it",
                                           level_text(site, dam.reservoir->highest_tabulated_level())));
    }
    if (dam.spillways.empty() && !site["reservoir"]["outflow"]) {
        site["reservoir"].warn(codes.input_unusual,
                               "has no outflow and the dam has no spillways, so nothing is released");
    }
}

void check_step_count(const Field& site, const Dam& dam) {
    try {
        for (const auto& shape : dam.shapes) {
            const Schedule schedule(shape.typical(), dam.routing);
        }
    } catch (const NumericalError& failure) {
        site["routing"].error(failure.what());
    }
}

}  // namespace

constexpr Key dam_outlet_keys = keys_of(outlet_keys);

Dam read_dam_outlets(const Field& site) {
    Dam dam;
    dam.reservoir = read_reservoir(site["reservoir"]);
    for (const Field& field : site["spillways"].items()) {
        dam.spillways.push_back(read_spillway(field, dam));
    }
    dam.crest_level =
        read_random(site["crest_overflow"] ? site.required("crest_level") : site["crest_level"], outlet_keys);
    if (const Field field = site["crest_overflow"]; field.has_only(weir_keys)) {
        dam.spillways.push_back({"crest_overflow",
                                 dam.crest_level,
                                 read_random(field.required("length"), weir_keys),
                                 read_weir_coefficient(field.required("coefficient")),
                                 {},
                                 true});
    }
    dam.routing = read_routing(site["routing"]);
    return dam;
}

Dam read_dam(const Field& site, const std::optional<UncertainCurve>& flood) {
    Dam dam = read_dam_outlets(site);
    dam.bed_level = read_random(site["bed_level"], outlet_keys);
    dam.shapes = read_hydrographs(site["hydrographs"]);
    dam.rain = rain_behind(flood);
    if (dam.rain) {
        const double period = dam.rain->covers(100) ? 100 : dam.rain->usual_return_periods().front();
        const auto whole = dam.rain->distribution();
        dam.shapes = {
            {1,
             dam.rain->shape_of(whole ? whole->upper_quantile(1 / period) : dam.rain->at(period).value),
             {},
             {}}};
        if (site["hydrographs"]) {
            site["hydrographs"].warn(codes.input_unused,
                                     "is not used, because the rain gives each flood its own shape");
        }
    }
    if (flood) {
        dam.flood_duration =
            flood->is_of_whole_days ? duration_like_days(dam.shapes, flood->duration) : flood->duration;
    }
    check_levels(site, dam);
    check_step_count(site, dam);
    double states = static_cast<double>(dam.shapes.size());
    for (const auto& spillway : dam.spillways) {
        states *= spillway.gates.failure_probability > 0 ? static_cast<double>(spillway.gates.count + 1) : 1;
    }
    if (states > max_states) {
        site["spillways"].error(fmt::format(
            "and hydrographs make {:g} combinations of shape and failed gates, and the limit is {}", states,
            max_states));
    }
    return dam;
}

}  // namespace freeboard::inline sites
