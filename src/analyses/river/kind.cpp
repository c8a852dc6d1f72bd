// How `river` joins the program: its reader, its tables and its summary.
#include "analyses/analysis_kind.hpp"
#include "analyses/river/river_rows.hpp"
#include "analyses/river/tables.hpp"

namespace freeboard::inline analyses {

namespace {

AnalysisPointer read_river(const Site& site) {
    if (!site.river) {
        return nullptr;
    }
    return make_analysis(1, [river = site.river, place = site.place](std::size_t /*item*/, Results& results) {
        add_river_rows(*river, place, results);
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
