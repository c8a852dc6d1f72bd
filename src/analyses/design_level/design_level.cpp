#include "analyses/design_level/design_level.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "analyses/design_level/tables.hpp"
#include "analyses/sensitivity/levee_level.hpp"

namespace freeboard::inline analyses {
namespace {

void add_design_level(const LeveeModel& model, const QuantileEstimate& estimate, const Distribution& load,
                      double period, double reliability, Results& results) {
    const double plain_level = model.mean_level(estimate.value);
    const double hydrologic_flow = load.quantile(reliability);
    const auto top = reliable_top([&](double level) { return model.chance_of_failure(load, level); },
                                  reliability, model.mean_level(hydrologic_flow));
    const double capacity = top ? model.mean_capacity(*top) : missing;
    const double flow = capacity < unlimited_flow / 2 ? capacity : missing;
    if (top && std::isnan(flow)) {
        results.warn(
            codes.result_missing,
            fmt::format("the level with a reliability of {:g} is above all that the waterway gives at its "
                        "mean inputs, so no flow reaches it; add rows to the rating",
                        reliability));
    } else if (!top && model.fragility()) {
        results.warn(
            codes.result_missing,
            fmt::format("no level has a reliability of {:g}; a fragility curve or a mode stays where it is "
                        "as the top rises, unless it follows the crest and the site has a top_level",
                        reliability));
    } else if (!top) {
        results.warn(codes.result_missing,
                     fmt::format("no level has a reliability of {:g}: a normal capacity cannot pass "
                                 "Phi(1/cv), and lognormal has no such limit",
                                 reliability));
    }
    model.check(hydrologic_flow, results);
    model.check(std::isnan(flow) ? hydrologic_flow : flow, results);
    const double depth = plain_level - model.waterway().bed_level().value_or(missing);
    results.add(DesignLevelRow{
        .return_period = period,
        .reliability = reliability,
        .flow = flow,
        .level = top.value_or(missing),
        .level_hydrologic = model.mean_level(hydrologic_flow),
        .depth_increase = depth > 0 ? (top.value_or(missing) - plain_level) / depth : missing});
}

}  // namespace

AnalysisPointer make_design_level(LeveeUnderFlood site, std::vector<double> return_periods,
                                  std::vector<double> reliabilities, bool with_sensitivity) {
    const std::size_t count = return_periods.size();
    return make_analysis(count, [site = std::move(site), periods = std::move(return_periods),
                                 reliabilities = std::move(reliabilities),
                                 with_sensitivity](std::size_t item, Results& results) {
        const LeveeModel model(site.levee, std::nullopt, site.sampling, site.stream);
        const QuantileEstimate estimate = site.design_flood(periods[item], "design_level", results);
        if (with_sensitivity) {
            add_level_sensitivity(site, {"design_level", periods[item]}, site.flood.about(estimate), results);
        }
        for (const double reliability : reliabilities) {
            add_design_level(model, estimate, site.flood.about(estimate), periods[item], reliability,
                             results);
        }
    });
}

}  // namespace freeboard::inline analyses
