// How `design_level` joins the program: its reader, its tables and its summary.
#include "analyses/analysis_kind.hpp"
#include "analyses/design_level/design_level.hpp"
#include "analyses/design_level/tables.hpp"
#include "floods/yearly/read_frequency.hpp"
#include "sites/levee/levee_site.hpp"

namespace freeboard::inline analyses {

namespace {

AnalysisPointer read_design_level(const LeveeSite& site) {
    site.require_axis(!site.grid.return_period().empty(), "return_period", "design_level");
    site.require_axis(!site.grid.reliability().empty(), "reliability", "design_level");
    if (site.flood()) {
        check_return_periods(site.field["flood"], *site.flood(), site.grid.return_period());
    }

    const auto inputs = read_levee_under_flood(site, "design_level");
    return inputs ? make_design_level(*inputs, site.grid.return_period(), site.grid.reliability(),
                                      asks_for(site.field, "sensitivity"))
                  : nullptr;
}

}  // namespace

AnalysisKind design_level_analysis() {
    const Highlight levels{.table = DesignLevelRow::table,
                           .columns = {{&DesignLevelRow::return_period},
                                       {&DesignLevelRow::reliability},
                                       {&DesignLevelRow::flow, 4},
                                       {&DesignLevelRow::level, 5},
                                       {&DesignLevelRow::level_hydrologic, 5}}};
    return {.reader = read_design_level,
            .tables = {definition_of<DesignLevelRow>()},
            .highlights = {levels},
            .gives_sensitivity = true};
}

}  // namespace freeboard::inline analyses
