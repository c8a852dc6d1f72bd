// How `levee_reliability` joins the program: its reader, its tables and its summary.
#include <algorithm>

#include "analyses/analysis_kind.hpp"
#include "analyses/levee_reliability/levee_reliability.hpp"
#include "analyses/levee_reliability/tables.hpp"
#include "floods/yearly/read_frequency.hpp"
#include "sites/levee/levee_site.hpp"
#include "sites/read_methods.hpp"

namespace freeboard::inline analyses {

namespace {

AnalysisPointer read_levee_reliability(const LeveeSite& site) {
    require_waterway(site, "levee_reliability");
    if (!site.field["reach"]) {
        site.require({"top_level"}, "levee_reliability");
    }
    const auto flow = read_flow(site);
    if (!flow && site.watch.clean()) {
        site.field["flow"].error("is missing, and levee_reliability needs it or a whole flood curve");
    }
    if (flow && !site.flow()) {
        require_whole_curve(site.field["flood"], site.flood(), "levee_reliability");
    }

    const auto levee = correlated_levee(site);
    if (!levee) {
        return nullptr;
    }
    const LeveeModel model(*levee, flow, site.sampling, site.stream);
    const MethodSettings settings = choose_methods(site, model.limit_state(), "levee_reliability");
    const auto names_fragility = [](const Correlation& each) {
        return each.first == "fragility" || each.second == "fragility";
    };
    if (std::ranges::any_of(levee->correlations, names_fragility) &&
        !std::ranges::all_of(settings.methods, sees_every_failure)) {
        site.field["methods"].error(
            "must be among integration, mc, lhs, sobol and rare_event, since the fragility has a "
            "correlation");
    }
    return make_levee_reliability(*levee, flow.value(), settings);
}

}  // namespace

AnalysisKind levee_reliability_analysis() {
    const Highlight methods{.table = LeveeReliabilityRow::table,
                            .columns = {{&LeveeReliabilityRow::method},
                                        {&LeveeReliabilityRow::level_mean, 5},
                                        {&LeveeReliabilityRow::level_sd, 3},
                                        {&LeveeReliabilityRow::probability, 3},
                                        {&LeveeReliabilityRow::beta, 3}}};
    return {.reader = read_levee_reliability,
            .tables = {definition_of<LeveeReliabilityRow>()},
            .highlights = {methods},
            .gives_sensitivity = true};
}

}  // namespace freeboard::inline analyses
