#include "study/read_levee_analyses.hpp"

#include <fmt/core.h>

#include "analysis/design_level.hpp"
#include "analysis/levee_reliability.hpp"
#include "analysis/profile.hpp"
#include "loads/read_frequency.hpp"
#include "reliability/methods.hpp"
#include "study/analysis_readers.hpp"
#include "study/read_correlations.hpp"
#include "study/read_methods.hpp"

namespace freeboard {
namespace {

void require_waterway(const Site& site, std::string_view analysis) {
    if (site.field.count_of({"rating", "section", "reach"}) == 0) {
        site.field.error(fmt::format("has no rating, section or reach, and {} needs one", analysis));
    }
}

void warn_of_unused_fragility(const Site& site, std::string_view analysis) {
    if (site.fragility) {
        site.field["fragility"].warn(
            fmt::format("plays no part in {}, which counts only water over the top", analysis));
    }
}

/// The site's `flow`, or else its yearly flood.
std::optional<NamedInput> read_flow(const Site& site) {
    if (site.flow) {
        return NamedInput{"flow", *site.flow};
    }
    const auto flood = site.flood ? site.flood->curve->distribution() : std::nullopt;
    return flood ? std::optional(NamedInput{"flood", *flood}) : std::nullopt;
}

/// The levee with its correlations, once they are known to be sound.
std::optional<Levee> correlated_levee(const Site& site) {
    if (!site.watch.clean()) {
        return std::nullopt;
    }
    Levee levee = site.levee;
    if (!site.correlations.empty() &&
        !check_correlations(site, LeveeModel(levee, read_flow(site), site.sampling, site.stream).inputs())) {
        return std::nullopt;
    }
    levee.correlations = site.correlations;
    return levee;
}

}  // namespace

std::optional<LeveeUnderFlood> read_levee_under_flood(const Site& site, std::string_view analysis) {
    site.require({"flood"}, analysis);
    require_waterway(site, analysis);
    auto levee = correlated_levee(site);
    if (!levee) {
        return std::nullopt;
    }
    const Field capacity = site.field["capacity"];
    if (!capacity && levee->waterway.is_reach()) {
        levee->capacity.family = "lognormal";
        capacity.warn("is not given, and along a reach is assumed lognormal with first-order moments");
    }
    const LeveeModel model(*levee, std::nullopt, site.sampling, site.stream);
    if (const std::string obstacle = obstacle_to(levee->capacity.moments, {model.inputs(), {}});
        !obstacle.empty()) {
        capacity["moments"].error(fmt::format("is {}, which {}", levee->capacity.moments, obstacle));
    }
    if (const Waterway& waterway = levee->waterway; capacity && waterway.sections.empty() &&
                                                    waterway.rating.value().beyond == Beyond::flat &&
                                                    model.inputs().dimensions() > 0) {
        capacity.warn(
            "has no moments past the top of a flat rating, so they are found with the rating extended");
    }
    if (capacity && !capacity["cv"] && model.inputs().dimensions() == 0) {
        capacity.warn("has no cv and the waterway has no random input, so it has no spread");
    }
    for (const auto& [first, second, coefficient] : site.correlations) {
        if (!model.inputs().find(first) || !model.inputs().find(second)) {
            site.field["correlations"].error(fmt::format(
                "has {} with {}, but {} takes the capacity as independent of the flood and the top", first,
                second, analysis));
        }
    }
    return site.watch.clean()
               ? std::optional(LeveeUnderFlood{*levee, site.flood.value(), site.sampling,
                                               site.stream.branch("capacity"), site.asks_for("sensitivity")})
               : std::nullopt;
}

AnalysisPointer read_design_level(const Site& site) {
    site.require_axis(!site.grid.return_period.empty(), "return_period", "design_level");
    site.require_axis(!site.grid.reliability.empty(), "reliability", "design_level");
    if (site.flood) {
        check_return_periods(site.field["flood"], *site.flood, site.grid.return_period);
    }
    warn_of_unused_fragility(site, "design_level");
    const auto inputs = read_levee_under_flood(site, "design_level");
    return inputs ? make_design_level(*inputs, site.grid.return_period, site.grid.reliability) : nullptr;
}

AnalysisPointer read_levee_reliability(const Site& site) {
    require_waterway(site, "levee_reliability");
    if (!site.field["reach"]) {
        site.require({"top_level"}, "levee_reliability");
    }
    const auto flow = read_flow(site);
    if (!flow && site.watch.clean()) {
        site.field["flow"].error("is missing, and levee_reliability needs it or a whole flood curve");
    }
    if (flow && !site.flow) {
        require_whole_curve(site.field["flood"], site.flood, "levee_reliability");
    }
    warn_of_unused_fragility(site, "levee_reliability");
    if (site.field["capacity"]["cv"]) {
        site.field["capacity"]["cv"].warn(
            "plays no part in levee_reliability, whose spread comes from the waterway's own inputs");
    }
    const auto levee = correlated_levee(site);
    if (!levee) {
        return nullptr;
    }
    const LeveeModel model(*levee, flow, site.sampling, site.stream);
    return make_levee_reliability(*levee, flow.value(),
                                  choose_methods(site, model.limit_state(), "levee_reliability"));
}

AnalysisPointer read_profile(const Site& site) {
    if (site.field.count_of({"section", "reach"}) == 0) {
        site.require({"reach"}, "profile");
    }
    const bool by_period = site.flood && !site.grid.return_period.empty();
    if (by_period) {
        check_return_periods(site.field["flood"], *site.flood, site.grid.return_period);
    } else if (!site.field["flow"]) {
        site.field["flow"].error("is missing, and profile needs it, or a flood and grid.return_period");
    }
    if (!site.watch.clean()) {
        return nullptr;
    }
    return make_profile(site.levee, by_period ? site.flood : std::nullopt, site.grid.return_period,
                        site.flow ? site.flow->mean() : missing);
}

}  // namespace freeboard
