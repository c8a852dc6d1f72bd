#include "analyses/spillway_design/read_spillway_design.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analyses/spillway_design/spillway_design.hpp"
#include "floods/yearly/read_frequency.hpp"
#include "input/yaml/read_money.hpp"

namespace freeboard::inline analyses {
namespace {

std::vector<double> rising_list(const Field& field, Quantity quantity, Range range) {
    std::vector<double> values;
    for (const Field& item : field.items()) {
        const double value = item.number(quantity, range);
        if (!values.empty() && value <= values.back()) {
            item.error("must be above the value before it");
        }
        values.push_back(value);
    }
    return values;
}

std::vector<std::string> read_methods(const Field& field) {
    const Names all{"nrc", "asce", "unit_curve", "pmrm"};
    std::vector<std::string> methods;
    for (const Field& item : field.items()) {
        if (const std::string method = item.choice(all); std::ranges::count(methods, method) > 0) {
            item.error("repeats " + method);
        } else if (!method.empty()) {
            methods.push_back(method);
        }
    }
    return field ? methods : std::vector<std::string>(all.begin(), all.end());
}

void read_dam_options(const DamSite& site, const Field& design, SpillwayDesignInputs& inputs) {
    const Names needed{"crest_level", "reservoir", "hydrographs", "initial_level"};
    inputs.alters_dam = design.count_of({"lengths", "crest_raises"}) > 0;
    if (inputs.alters_dam) {
        site.require(needed, "an option that alters the dam");
    }
    const double freeboard =
        design["freeboard"].optional_number(Quantity::length, Range::non_negative).value_or(0);
    const bool has_shapes = site.field["hydrographs"] || site.field["flood"]["rainfall"];
    if (!has_shapes || site.field.count_of({"crest_level", "reservoir", "initial_level"}) < 3 ||
        !site.watch.clean()) {
        return;
    }
    inputs.dam = {site.dam(), site.initial_level().value().distribution().mean(), freeboard};
    if (inputs.dam->initial_level >= site.dam().crest_level.mean() - freeboard) {
        site.field["initial_level"].error(
            "is not below the crest less spillway_design.freeboard, so no flood passes safely");
    }
    if (site.wind.peek() && !design["freeboard"]) {
        site.field["wind"].warn(
            codes.input_unused,
            "plays no part in spillway_design; allow for its rise with spillway_design.freeboard");
    }
    for (const Field& spillway : site.field["spillways"].items()) {
        for (const char* key : {"failure_probability", "common_failure_probability"}) {
            if (const Field chance = spillway["gates"][key]; chance.number(Quantity::number) > 0) {
                chance.warn(codes.input_unused,
                            "plays no part in spillway_design, whose capacities have every gate working");
            }
        }
    }
    if (design["lengths"]) {
        const auto& spillways = site.dam().spillways;
        Names ids;
        std::ranges::transform(spillways, std::back_inserter(ids),
                               [](const Spillway& each) { return std::string_view(each.id); });
        std::erase(ids, "crest_overflow");
        if (ids.empty()) {
            site.require({"spillways"}, "spillway_design.lengths");
        }
        const std::string id = ids.size() == 1 && !design["spillway"]
                                   ? spillways[0].id
                                   : design.required("spillway").choice(ids);
        inputs.altered_spillway = static_cast<std::size_t>(std::ranges::find(ids, id) - ids.begin());
    }
}

void read_options(const DamSite& site, const Field& design, SpillwayDesignInputs& inputs) {
    if (design.count_of({"capacities", "lengths", "crest_raises"}) != 1) {
        design.error("needs exactly one of capacities, lengths and crest_raises");
    } else if (design["capacities"]) {
        inputs.options = rising_list(design["capacities"], Quantity::flow, Range::positive);
    } else {
        inputs.options = design["lengths"]
                             ? rising_list(design["lengths"], Quantity::length, Range::positive)
                             : rising_list(design["crest_raises"], Quantity::length, Range::non_negative);
    }
    read_dam_options(site, design, inputs);
    if (design.count_of({"cost_per_capacity", "costs"}) != 1) {
        design.error("needs exactly one of cost_per_capacity and costs");
    } else if (design["costs"]) {
        inputs.costs = read_itemised_by_option(design["costs"], inputs.options.size());
    } else {
        inputs.cost_per_capacity = read_itemised(design["cost_per_capacity"]) /
                                   default_unit(Quantity::flow, design.context().units).size;
    }
}

double positive_amount(const Field& field) {
    const double amount = read_itemised(field);
    if (amount == 0) {
        field.error("must be above 0");
    }
    return amount;
}

/// Requires what the chosen methods need, and checks the rest if it is there.
void read_damages(const Field& design, SpillwayDesignInputs& inputs) {
    const auto uses = [&](const char* method) { return std::ranges::count(inputs.methods, method) > 0; };
    const auto needed_if = [&](bool needed, const char* key) {
        return needed ? design.required(key) : design[key];
    };
    const Field tables = design["expected_damage"];
    if (tables.is_map()) {
        tables.has_only({"asce", "pmrm"});
    } else if (tables && uses("asce") == uses("pmrm")) {
        tables.error("must say whose damages these are, as {asce: [...], pmrm: [...]}");
    }
    bool formula = false;
    for (const char* method : {"asce", "pmrm"}) {
        if (const Field table = tables.is_map() ? tables[method] : tables; table && uses(method)) {
            inputs.tabulated_damages[method] = read_itemised_by_option(table, inputs.options.size());
        } else {
            formula = formula || uses(method);
        }
    }
    inputs.dam_cost = read_itemised(needed_if(uses("nrc"), "dam_cost"));
    inputs.pmf_spillway_cost = positive_amount(needed_if(uses("unit_curve"), "pmf_spillway_cost"));
    inputs.damage = {positive_amount(needed_if(formula || uses("unit_curve"), "failure_loss")),
                     positive_amount(needed_if(formula, "further_loss"))};
    inputs.partition = needed_if(uses("pmrm") && !inputs.tabulated_damages.contains("pmrm"), "partition")
                           .number(Quantity::number, Range::open_fraction);
    inputs.lower_partition = design["lower_partition"]
                                 .optional_number(Quantity::number, Range::open_fraction)
                                 .value_or(inputs.partition > 0.5 ? 0.5 : inputs.partition / 2);
    if (inputs.lower_partition >= inputs.partition) {
        design["lower_partition"].error("must be below partition");
    }
    inputs.annualize = design["annualize"].flag(true);
    inputs.life = needed_if(uses("nrc") || inputs.annualize, "life").number(Quantity::years, Range::positive);

    if (const double ratio = inputs.damage.failure_loss / inputs.pmf_spillway_cost;
        uses("unit_curve") && !unit_curve_covers(ratio)) {
        design["failure_loss"].warn(
            codes.table_extended,
            fmt::format("gives a D/C of {:.4g}, outside the unit curve's 0.25 to 86; {}", ratio,
                        ratio < 1 ? "its least return period is used" : "its last segment is extended"));
    }
}

DesignClassInputs read_design_class(const Field& design) {
    DesignClassInputs inputs;
    const Field field = design["critical"];
    inputs.consequences_given =
        field.has_only({"life_loss", "economic_loss", "social_harm", "environmental_harm"});
    for (const auto& [key, words] : {std::pair{"life_loss", "a critical loss of life"},
                                     {"economic_loss", "a catastrophic economic loss"},
                                     {"social_harm", "critical social harm"},
                                     {"environmental_harm", "critical environmental harm"}}) {
        if (field.required(key).flag(false) && inputs.critical_consequence.empty()) {
            inputs.critical_consequence = words;
        }
    }
    if (!field) {
        field.warn(
            codes.input_assumed,
            "is not given, so the recommendation assumes that no consequence of failure is critical; if one "
            "is, the design flood is the PMF");
    }
    inputs.risk_analysis_accepted = design["risk_analysis_accepted"].flag(true);
    inputs.pmf = (inputs.critical_consequence.empty() ? design["pmf"] : design.required("pmf"))
                     .optional_number(Quantity::flow, Range::positive);
    inputs.conservative_flood = design["conservative_flood"].optional_number(Quantity::flow, Range::positive);
    inputs.existing_capacity =
        design["existing_capacity"].optional_number(Quantity::flow, Range::non_negative);
    return inputs;
}

}  // namespace

AnalysisPointer read_spillway_design(const DamSite& site) {
    site.require({"flood", "spillway_design"}, "spillway_design");
    site.require_axis(!site.grid.interest_rate().empty(), "interest_rate", "spillway_design");
    const Field design = site.field["spillway_design"];
    if (!design.has_only({"methods",
                          "capacities",
                          "lengths",
                          "spillway",
                          "crest_raises",
                          "freeboard",
                          "cost_per_capacity",
                          "costs",
                          "dam_cost",
                          "pmf_spillway_cost",
                          "life",
                          "annualize",
                          "failure_loss",
                          "further_loss",
                          "expected_damage",
                          "partition",
                          "lower_partition",
                          "critical",
                          "risk_analysis_accepted",
                          "pmf",
                          "conservative_flood",
                          "existing_capacity"})) {
        return nullptr;
    }
    SpillwayDesignInputs inputs;
    inputs.interest_rates = site.grid.interest_rate();
    inputs.methods = read_methods(design["methods"]);
    read_options(site, design, inputs);
    read_damages(design, inputs);
    inputs.design_class = read_design_class(design);
    require_whole_curve(site.field["flood"], site.flood(), "spillway_design");
    if (site.field["flood"]["duration"] && !inputs.dam) {
        site.field["flood"]["duration"].warn(
            codes.flood_is_a_mean,
            "makes the flood a mean, so spillway_design's capacities and floods are means too, and not "
            "peaks");
    }
    if (!site.watch.clean()) {
        return nullptr;
    }
    inputs.flood = site.flood().value().curve;
    return make_spillway_design(inputs);
}

}  // namespace freeboard::inline analyses
