#include "freeboard/study/route.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/results.hpp"
#include "hydraulics/scalar_router.hpp"
#include "study/read_dam.hpp"
#include "study/read_table.hpp"
#include "study/site.hpp"
#include "study/study_file.hpp"

namespace freeboard {
namespace {

struct Inflow {
    std::vector<double> time;
    std::vector<double> flow;
};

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

/// Of two columns the first is the time, unless headers show otherwise.
std::pair<std::size_t, std::size_t> inflow_columns(const TextTable& table) {
    const auto& header = table.header();
    if (header.size() < 2) {
        throw InputError(table.path(), table.rows().front().line, "needs two columns: hours and flow");
    }
    const auto find = [&](const Names& words) -> std::optional<std::size_t> {
        for (const auto word : words) {
            for (std::size_t i = 0; i < header.size(); ++i) {
                if ((header_key(header[i]) + "_").starts_with(word)) {
                    return i;
                }
            }
        }
        return std::nullopt;
    };
    const std::size_t time = find({"hour", "time"}).value_or(0);
    std::string words = header_key(header[time]);
    std::ranges::replace_if(
        words, [](char letter) { return letter < 'a' || letter > 'z'; }, ' ');
    for (const auto word : split(words, ' ')) {
        if (std::ranges::count(Names{"s", "sec", "seconds", "min", "minute", "minutes", "d", "day", "days"},
                               word) > 0) {
            throw InputError(
                table.path(), table.header_line(),
                fmt::format("the time must be in hours, but its header is \"{}\"", header[time]));
        }
    }
    const auto flow = find({"inflow", "flow", "discharge", "q_", "q("});
    if (!flow && header.size() > 2) {
        throw InputError(table.path(), table.rows().front().line,
                         "has more than two columns, and none is headed inflow, flow or Q");
    }
    return {time, flow.value_or(time == 1 ? 0 : 1)};
}

Inflow read_inflow(const std::string& path, const TableOptions& options, ReadContext& context) {
    const TextTable table = load_text_table(context.files, path, options);
    const auto [time_column, flow_column] = inflow_columns(table);
    Inflow inflow{table.complete_numbers(time_column), table.complete_numbers(flow_column)};
    if (inflow.time.size() < 2) {
        throw InputError(path, table.rows().front().line, "a hydrograph needs at least two rows");
    }
    for (std::size_t i = 0; i < inflow.time.size(); ++i) {
        inflow.time[i] *= seconds_per_hour;
        inflow.flow[i] *= default_unit(Quantity::flow, context.units).size;
        if (inflow.flow[i] < 0 || (i > 0 && inflow.time[i] <= inflow.time[i - 1])) {
            throw InputError(
                path, table.rows()[i].line,
                inflow.flow[i] < 0 ? "the flow is negative" : "the time must rise from row to row");
        }
    }
    return inflow;
}

Table tabulate(const std::vector<RoutedPoint>& series, double start_time, UnitSystem units) {
    static const TableSpec spec{"route",
                                {{"time", Quantity::time, "time"},
                                 {"inflow", Quantity::flow, "inflow"},
                                 {"level", Quantity::length, "reservoir level"},
                                 {"storage", Quantity::volume, "storage"},
                                 {"outflow", Quantity::flow, "outflow"}}};
    Results results("", units);
    for (const auto& point : series) {
        results.add_row(spec,
                        {start_time + point.time, point.inflow, point.level, point.storage, point.outflow});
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
        site["reservoir"].warn("does not cover all the routed levels, so they rest on extending it");
    }
    if (std::abs(flood.continuity_error) > 0.005) {
        site["routing"]["step"].warn("is too long to follow the inflow, which causes the continuity error");
    }
    if (series.back().inflow > series.back().outflow && series.back().level >= flood.peak_level) {
        site["routing"]["duration"].warn("ends while the level is still rising");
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
            context.warnings()};
}

}  // namespace freeboard
