#include "risk/sum/sum_warnings.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "risk/sum/short_tables.hpp"

namespace freeboard::inline risk {

namespace {

/// The share of a mode's risk that lies at or past each of two loads.
template <class Risk>
void warn_if_beyond(const Cells& cells, std::pair<double, double> ends, const Risk& risk_in,
                    const std::string& subject, const std::string& table, Results& results) {
    double total = 0;
    double below = 0;
    double above = 0;
    for (std::size_t cell = 0; cell < cells.middles.size(); ++cell) {
        total += risk_in(cell);
        below += cells.middles[cell] <= ends.first ? risk_in(cell) : 0;
        above += cells.middles[cell] >= ends.second ? risk_in(cell) : 0;
    }
    if (below + above > total / 2) {
        results.warn(codes.table_extended, fmt::format("{:.0f}% of {} comes from beyond the {} row of {}",
                                                       100 * (below + above) / total, subject,
                                                       below > above ? "first" : "last", table));
    }
}

/// Where a response is held at an end that leaves room for doubt. A curve that has reached 1 leaves none.
std::pair<double, double> open_ends(const Component& component, const FailureMode& mode) {
    const Response& response = mode.response;
    const std::vector<double> own = response.own_loads();
    if (response.strength || own.empty()) {
        return {-infinity, infinity};
    }
    const std::vector<double> loads = component.as_loads(mode, {just_below(own.front()), own.back()});
    const double highest = at_highest_pool(response, {own.back()}).front();
    return {loads.front(), highest < 0.999 ? loads.back() : infinity};
}

/// The share of a mode's failures that lose less than their flood would have anyway.
double share_below_background(const FailureModel& model, const TotalRisk::Part& part, std::size_t place,
                              std::size_t measure) {
    const LossTables& with = part.component.mode(place).losses[measure];
    const LossTables& without = model.without_failure[measure];
    const std::vector<double>& levels = part.grid.levels().middles;
    double below = 0;
    for (std::size_t cell = 0; cell < levels.size(); ++cell) {
        const double level = levels[cell];
        if (with.at(level, 0) < without.at(level, 0) || with.at(level, 1) < without.at(level, 1)) {
            below += part.details.by_level[cell][place].probability;
        }
    }
    return below > 0 ? below / part.sums.modes[place].probability : 0;
}

}  // namespace

void warn_of_table_ends(const TotalRisk& risk, Results& results) {
    for (const TotalRisk::Part& part : risk.parts()) {
        const Component& component = part.component;
        for (std::size_t place = 0; place < component.modes().size(); ++place) {
            const FailureMode& mode = component.mode(place);
            const std::string chance = "the chance of failure by " + mode.id;
            const auto by_load = [&](std::size_t cell) { return part.details.by_load[cell][place]; };
            const auto by_level = [&](std::size_t cell) {
                return part.details.by_level[cell][place].probability;
            };
            warn_if_beyond(part.grid.loads, component.load().table_ends(), by_load, chance,
                           component.is_flood() ? "the table that gives the water level" : "its hazard",
                           results);
            warn_if_beyond(part.grid.loads, open_ends(component, mode), by_load, chance,
                           "its response, which is held flat there", results);
            if (const auto& table = mode.response.two_way) {
                warn_if_beyond(part.grid.levels(),
                               {just_below(table->levels.front()), -just_below(-table->levels.back())},
                               by_level, chance, "its response's levels, which is held flat there", results);
            }
            for (std::size_t measure = 0; measure < measure_names.size(); ++measure) {
                const auto loss = [&](std::size_t cell) {
                    return part.details.by_level[cell][place].failure[measure];
                };
                for (const UncertainTable& table : mode.losses[measure].periods) {
                    if (!table.loads().empty()) {
                        warn_if_beyond(
                            part.grid.levels(),
                            {just_below(table.loads().front()), -just_below(-table.loads().back())}, loss,
                            fmt::format("the {} by {}", measure_names[measure], mode.id), "its consequences",
                            results);
                    }
                }
            }
        }
    }
}

void warn_of_small_losses(const TotalRisk& risk, Results& results) {
    for (const TotalRisk::Part& part : risk.parts()) {
        for (std::size_t place = 0; part.component.is_flood() && place < part.sums.modes.size(); ++place) {
            for (std::size_t measure = 0; measure < measure_names.size(); ++measure) {
                if (const double share = share_below_background(risk.model(), part, place, measure);
                    share > 0.01) {
                    results.warn(
                        codes.input_unusual,
                        fmt::format(
                            "in {0:.0f}% of the failures by {1}, {2} is below {2}_without_failure, so they "
                            "add nothing "
                            "to the incremental risk; a mode's {2} must be the whole loss with failure",
                            100 * share, part.component.mode(place).id, measure_names[measure]));
                }
            }
        }
    }
}

}  // namespace freeboard::inline risk
