// How `risk` joins the program: its reader, its tables and its summary.
#include "analyses/analysis_kind.hpp"
#include "analyses/risk/risk.hpp"
#include "analyses/risk/tables.hpp"

namespace freeboard::inline analyses {

AnalysisKind risk_analysis() {
    const Highlight risks{.table = RiskRow::table,
                          .columns = {{&RiskRow::mode},
                                      {&RiskRow::measure},
                                      {&RiskRow::failure_probability, 3},
                                      {&RiskRow::incremental, 3},
                                      {&RiskRow::expected_incremental, 3},
                                      {&RiskRow::incremental_lower, 2},
                                      {&RiskRow::incremental_upper, 2},
                                      {&RiskRow::total, 3},
                                      {&RiskRow::share, 2}}};
    return {.reader = read_risk,
            .tables = {definition_of<RiskRow>(), definition_of<LimitRow>(), definition_of<ResponseRow>(),
                       definition_of<TreeRow>(), definition_of<FnCurveRow>(), definition_of<LevelRiskRow>()},
            .highlights = {risks},

            .gives_sensitivity = true};
}

}  // namespace freeboard::inline analyses
