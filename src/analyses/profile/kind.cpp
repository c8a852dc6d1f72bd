// How `profile` joins the program: its reader, its tables and its summary.
#include "analyses/analysis_kind.hpp"
#include "analyses/profile/profile.hpp"
#include "analyses/profile/tables.hpp"
#include "floods/yearly/read_frequency.hpp"
#include "sites/levee/levee_site.hpp"

namespace freeboard::inline analyses {

namespace {

AnalysisPointer read_profile(const LeveeSite& site) {
    if (site.field.count_of({"section", "reach"}) == 0) {
        site.require({"reach"}, "profile");
    }
    const bool by_period = site.flood() && !site.grid.return_period().empty();
    if (by_period) {
        check_return_periods(site.field["flood"], *site.flood(), site.grid.return_period());
    } else if (!site.field["flow"]) {
        site.field["flow"].error("is missing, and profile needs it, or a flood and grid.return_period");
    }
    if (!site.watch.clean()) {
        return nullptr;
    }
    return make_profile(site.levee(), by_period ? site.flood() : std::nullopt, site.grid.return_period(),
                        site.flow() ? site.flow()->mean() : missing);
}

}  // namespace

AnalysisKind profile_analysis() {
    return {.reader = read_profile, .tables = {definition_of<ProfileRow>()}};
}

}  // namespace freeboard::inline analyses
