// How `levee_design` joins the program: its reader, its tables and its summary.
#include "analyses/analysis_kind.hpp"
#include "analyses/levee_design/read_levee_design.hpp"
#include "analyses/levee_design/tables.hpp"

namespace freeboard::inline analyses {

AnalysisKind levee_design_analysis() {
    const Highlight optima{.table = LeveeDesignRow::table,
                           .columns = {{&LeveeDesignRow::interest_rate},
                                       {&LeveeDesignRow::best_option},
                                       {&LeveeDesignRow::top_level, 4},
                                       {&LeveeDesignRow::total_cost, 4}}};
    return {.reader = read_levee_design,
            .tables = {definition_of<LeveeOptionRow>(), definition_of<LeveeDesignRow>(),
                       definition_of<LeveeComparisonRow>()},
            .highlights = {optima},
            .site_keys = {&levee_design_key, 1},
            .gives_sensitivity = true};
}

}  // namespace freeboard::inline analyses
