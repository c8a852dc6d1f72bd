// How `spillway_design` joins the program: its reader, its tables and its summary.
#include "analyses/analysis_kind.hpp"
#include "analyses/spillway_design/read_spillway_design.hpp"
#include "analyses/spillway_design/tables.hpp"

namespace freeboard::inline analyses {

AnalysisKind spillway_design_analysis() {
    const Highlight optima{.table = SpillwayDesignRow::table,
                           .columns = {{&SpillwayDesignRow::interest_rate},
                                       {&SpillwayDesignRow::method},
                                       {&SpillwayDesignRow::best_option, 4},
                                       {&SpillwayDesignRow::capacity, 4},
                                       {&SpillwayDesignRow::return_period, 3},
                                       {&SpillwayDesignRow::total_cost, 4}}};
    const Highlight advice{.table = RecommendationRow::table,
                           .columns = {{&RecommendationRow::interest_rate},
                                       {&RecommendationRow::design_flood, 4},
                                       {&RecommendationRow::existing_capacity, 4},
                                       {&RecommendationRow::reason}}};
    return {.reader = read_spillway_design,
            .tables = {definition_of<SpillwayOptionRow>(), definition_of<SpillwayDesignRow>(),
                       definition_of<RecommendationRow>()},
            .highlights = {optima, advice},
            .site_keys = {&spillway_design_key, 1}};
}

}  // namespace freeboard::inline analyses
