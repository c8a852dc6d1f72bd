// How `annual` joins the program: its reader, its tables and its summary.
#include "analyses/analysis_kind.hpp"
#include "analyses/annual/annual.hpp"
#include "analyses/annual/tables.hpp"

namespace freeboard::inline analyses {

AnalysisKind annual_analysis() {
    const Highlight risks{.table = AnnualRow::table,
                          .columns = {{&AnnualRow::probability, 3},
                                      {&AnnualRow::lower, 2},
                                      {&AnnualRow::upper, 2},
                                      {&AnnualRow::failure_probability, 3},
                                      {&AnnualRow::expected_failure_probability, 3},
                                      {&AnnualRow::life_loss, 2},
                                      {&AnnualRow::damage, 3}},
                          .suits = Highlight::Suits::few_dams,
                          .caption = "the highest",
                          .ranked_by = name_of(&AnnualRow::probability)};
    return {.reader = read_annual,
            .tables = {definition_of<AnnualRow>(), definition_of<StageRow>()},
            .highlights = {risks},
            .gives_sensitivity = true,
            .screen = screen_annual};
}

}  // namespace freeboard::inline analyses
