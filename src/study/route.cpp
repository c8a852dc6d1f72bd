#include "freeboard/study/route.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analyses/site_kinds.hpp"
#include "dam/read_dam.hpp"
#include "hydraulics/scalar_router.hpp"
#include "loads/inflow_file.hpp"
#include "results/results.hpp"
#include "study/study_file.hpp"

namespace freeboard {
namespace {

Field choose_site(const Field& study, const RouteRequest& request) {
    const auto sites = list_sites(study);
    study.context().throw_if_errors();
    Names ids;
    for (const auto& site : sites) {
        if (site.id == request.site || (request.site.empty() && sites.size() == 1)) {
            study.context().site = site.id;
            // A site that replaces an inventory's row need not say that it is a dam.
            Node implied;
            implied.entries.push_back(
                {"kind", site.field.node()->line, scalar_at(*site.field.node(), "dam")});
            return study["inventory"] ? Field(with_defaults(*site.field.node(), implied), "", study.context())
                                      : site.field;
        }
        ids.push_back(site.id);
    }
    throw InputError(request.study, 0,
                     request.site.empty()
                         ? "has several sites; choose one with --site: " + join(ids)
                         : fmt::format("has no site \"{}\"; {}", request.site, suggest(request.site, ids)));
}

struct RouteRow {
    static constexpr TableName table{"route", "A row for each step of the routing."};
    Number time{"time", Quantity::time, "time"};
    Number inflow{"inflow", Quantity::flow, "inflow"};
    Number level{"level", Quantity::length, "reservoir level"};
    Number storage{"storage", Quantity::volume, "storage"};
    Number outflow{"outflow", Quantity::flow, "outflow"};
};

Table tabulate(const std::vector<RoutedPoint>& series, double start_time, UnitSystem units) {
    Results results("", units);
    for (const auto& point : series) {
        results.add(RouteRow{.time = start_time + point.time,
                             .inflow = point.inflow,
                             .level = point.level,
                             .storage = point.storage,
                             .outflow = point.outflow});
    }
    Table table = results.tables().front();
    table.columns.erase(table.columns.begin());
    return table;
}

void warn_of_routing(const Field& site, const Reservoir& reservoir, const std::vector<RoutedPoint>& series,
                     const RoutedFlood& flood) {
    const double lowest = std::ranges::min(series, {}, &RoutedPoint::level).level;
    if (flood.peak_level > reservoir.highest_tabulated_level() + 1e-9 ||
        lowest < reservoir.lowest_tabulated_level() - 1e-9) {
        site["reservoir"].warn(codes.table_extended,
                               "does not cover all the routed levels, so they rest on extending it");
    }
    if (std::abs(flood.continuity_error) > 0.005) {
        site["routing"]["step"].warn(codes.routing_step_too_long,
                                     "is too long to follow the inflow, which causes the continuity error");
    }
    if (series.back().inflow > series.back().outflow && series.back().level >= flood.peak_level) {
        site["routing"]["duration"].warn(codes.routing_cut_short, "ends while the level is still rising");
    }
}

}  // namespace

RouteResult route_hydrograph(const RouteRequest& request) {
    InputFiles files;
    ReadContext context(files);
    const Field site = choose_site(open_study_file(request.study, context), request);
    read_site_kind(site);
    site.required("reservoir");
    Dam dam = read_dam_outlets(site);
    const double initial_level =
        Field(argument_node(request.initial_level), "--initial-level", context).number(Quantity::length);
    Inflow inflow;
    try {
        inflow = read_inflow(request.inflow_file, request.table, context);
    } catch (const InputError& failure) {
        for (const Problem& problem : failure.problems()) {
            context.error(problem);
        }
    }
    if (dam.reservoir && initial_level < dam.reservoir->level_at(0) - 1e-6) {
        site["reservoir"].error(
            fmt::format("is empty at {}, and --initial-level is below that",
                        describe(dam.reservoir->level_at(0), Quantity::length, context.units)));
    }
    context.throw_if_errors();

    const auto weirs = dam.mean_weirs();
    const auto hydrograph = Hydrograph::tabulated(inflow.time, inflow.flow);
    dam.routing.duration = std::max(dam.routing.duration.value_or(0), hydrograph.end());
    dam.routing.step = dam.routing.step.value_or(inflow.time[1] - inflow.time[0]);
    std::vector<RoutedPoint> series;
    RoutedFlood flood;
    try {
        flood =
            route_flood(*dam.reservoir, weirs, Schedule(hydrograph, dam.routing), 1, initial_level, &series);
    } catch (const NumericalError& failure) {
        site["routing"].error(std::string("failed: ") + failure.what());
        context.throw_if_errors();
    }
    warn_of_routing(site, *dam.reservoir, series, flood);
    return {tabulate(series, inflow.time.front(), context.units),
            from_si(flood.peak_level, Quantity::length, context.units), flood.continuity_error,
            context.warned_problems()};
}

}  // namespace freeboard
