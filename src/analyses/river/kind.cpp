// How `river` joins the program: its reader, its tables and its summary.
#include <algorithm>

#include "analyses/analysis_kind.hpp"
#include "analyses/river/river_rows.hpp"
#include "analyses/river/tables.hpp"
#include "risk/assess.hpp"

namespace freeboard::inline analyses {

namespace {

AnalysisPointer read_river(const Site& site) {
    const bool is_yearly =
        site.neighbours.size() > 1 &&
        std::ranges::any_of(site.neighbours, [](const auto& each) { return asks_for_year(each->field); });
    // The yearly risk of any place needs the floods of them all.
    if (const StructureSite* dam = as_structure(site);
        dam != nullptr && is_yearly && !asks_for_year(site.field)) {
        dam->require_year("the yearly risk of its river");
    }
    if (!site.river) {
        return nullptr;
    }
    // A place that has no figures is still on the river.
    return make_analysis(
        2, [river = site.river, place = site.place, is_yearly](std::size_t item, Results& results) {
            if (item == 0) {
                add_network_row(*river, place, results);
            } else {
                add_river_rows(assess(river), place, is_yearly, results);
            }
        });
}

}  // namespace

AnalysisKind river_analysis() {
    const Highlight cascade{.table = CascadeRow::table,
                            .columns = {{&CascadeRow::upstream},
                                        {&CascadeRow::probability, 3},
                                        {&CascadeRow::probability_without_upstream_failure, 3},
                                        {&CascadeRow::probability_if_upstream_fails, 2}}};
    const Highlight breach{.table = BreachRow::table,
                           .columns = {{&BreachRow::breach_case},
                                       {&BreachRow::place},
                                       {&BreachRow::peak_flow, 3},
                                       {&BreachRow::arrival_time, 2},
                                       {&BreachRow::peak_level, 4},
                                       {&BreachRow::people, 2},
                                       {&BreachRow::life_loss, 2}}};
    return {.reader = read_river,
            .tables = {definition_of<NetworkRow>(), definition_of<CascadeRow>(), definition_of<TownRow>(),
                       definition_of<BreachRow>(), definition_of<BreachSizeRow>(), definition_of<WaveRow>()},
            .highlights = {cascade, breach},
            .page_wide_tables = {NetworkRow::table.name},
            .always_runs = true};
}

}  // namespace freeboard::inline analyses
