#include "analysis/design_level.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "reliability/exceedance.hpp"

namespace freeboard {
namespace {

const TableSpec& design_level_table() {
    static const TableSpec spec{
        "design_level",
        {{"return_period", Quantity::years, "return period of the flood"},
         {"reliability", Quantity::number, "probability that the capacity exceeds the flood"},
         {"flow", Quantity::flow, "mean capacity that is so reliable"},
         {"level", Quantity::length, "level of that capacity"},
         {"level_hydrologic", Quantity::length, "the same, ignoring the capacity's spread"},
         {"depth_increase", Quantity::number, "fraction added to the depth of the flood's estimate"}}};
    return spec;
}

const TableSpec& profile_table() {
    static const TableSpec spec{
        "profile",
        {{"return_period", Quantity::years, "return period of the flood; missing for the site's mean flow"},
         {"section", Quantity::number, "section id"},
         {"flow", Quantity::flow, "flow"},
         {"distance", Quantity::distance, "distance upstream"},
         {"bed_level", Quantity::length, "lowest ground"},
         {"level", Quantity::length, "still-water level"},
         {"froude", Quantity::number, "Froude number"},
         {"supercritical", Quantity::number, "1 where the critical level stands in, else 0"},
         {"critical_section", Quantity::number, "1 for the first section to overtop, else 0"}}};
    return spec;
}

void add_design_level(const LeveeModel& model, const QuantileEstimate& estimate, const Distribution& load,
                      double period, double reliability, Results& results) {
    const double plain_level = model.mean_level(estimate.value);
    const double hydrologic_flow = load.quantile(reliability);
    const auto top = reliable_top([&](double level) { return model.capacity(level); }, load, reliability,
                                  model.mean_level(hydrologic_flow));
    const double flow = top ? model.mean_capacity(*top) : missing;
    if (!top) {
        const Distribution capacity = model.capacity(plain_level);
        results.warn(
            fmt::format("no level has a reliability of {:g}: a capacity of this law stays between {:.3g} and "
                        "{:.6g}, and a normal one "
                        "cannot pass Phi(1/cv); lognormal has no such limit",
                        reliability, load.cdf(0), capacity.exceedance(0)));
    }
    model.check(hydrologic_flow, results);
    model.check(top ? flow : hydrologic_flow, results);
    const double depth = plain_level - model.waterway().bed_level().value_or(missing);
    results.add_row(design_level_table(),
                    {period, reliability, flow, top.value_or(missing), model.mean_level(hydrologic_flow),
                     depth > 0 ? (top.value_or(missing) - plain_level) / depth : missing});
}

}  // namespace

void LeveeUnderFlood::add_level_sensitivity(const SensitivityKey& key, const Distribution& flow,
                                            Results& results) const {
    if (!with_sensitivity) {
        return;
    }
    const LeveeModel model(levee, NamedInput{"flood", flow}, sampling, stream);
    RandomInputs inputs = model.inputs();
    // The capacity's own cv acts on the level as the reciprocal factor on the flood would.
    const std::size_t factor =
        inputs.add("capacity", make_distribution("lognormal", {{"mean", 1}, {"cv", levee.capacity.cv}}));
    inputs.correlate(levee.correlations);
    const BatchFunction level = [&, flood = inputs.find("flood").value()](Points values) {
        std::ranges::transform(values.column(flood), values.column(factor), values.column(flood).begin(),
                               std::divides{});
        return model.levels(values);
    };
    add_sensitivity(key, inputs, level, std::min(sampling.samples, model.limit_state().sample_limit / 32),
                    stream, results);
}

std::optional<double> reliable_top(const std::function<Distribution(double)>& capacity_at,
                                   const Distribution& load, double reliability, double guess) {
    // No levee is a kilometre high, and the bound keeps the search among sensible flows.
    return find_rising_root(
        [&](double top) {
            return (1 - reliability) -
                   chance_above(load, capacity_at(std::clamp(top, guess - 1000, guess + 1000)));
        },
        guess, 0.25);
}

AnalysisPointer make_design_level(LeveeUnderFlood site, std::vector<double> return_periods,
                                  std::vector<double> reliabilities) {
    const std::size_t count = return_periods.size();
    return make_analysis(
        count, [site = std::move(site), periods = std::move(return_periods),
                reliabilities = std::move(reliabilities)](std::size_t item, Results& results) {
            const LeveeModel model(site.levee, std::nullopt, site.sampling, site.stream);
            const QuantileEstimate estimate = site.flood.curve->at(periods[item]);
            if (std::isnan(estimate.se)) {
                results.warn(
                    "design_level takes the flood's quantiles as exact, since it has no sd or record_length");
            }
            site.add_level_sensitivity({"design_level", periods[item]}, site.flood.about(estimate), results);
            for (const double reliability : reliabilities) {
                add_design_level(model, estimate, site.flood.about(estimate), periods[item], reliability,
                                 results);
            }
        });
}

AnalysisPointer make_profile(Levee levee, std::optional<UncertainCurve> flood,
                             std::vector<double> return_periods, double flow) {
    const std::size_t count = flood ? return_periods.size() : 1;
    return make_analysis(count, [levee = std::move(levee), flood = std::move(flood),
                                 periods = std::move(return_periods),
                                 flow](std::size_t item, Results& results) {
        const double discharge = flood ? flood->curve->at(periods[item]).value : flow;
        const LeveeModel model(levee, NamedInput{"flow", Distribution(discharge)}, {}, RandomStream(0));
        const Points means = model.inputs().at_means(1);
        const auto points = model.waterway().profile(means, 0, discharge);
        model.check(discharge, results);
        for (std::size_t i = 0; i < points.size(); ++i) {
            const ChannelSection& section = levee.waterway.sections[i];
            results.add_row(
                profile_table(),
                {flood ? periods[item] : missing, section.id, discharge, section.distance,
                 section.geometry->bed_level(), points[i].level,
                 model.waterway().section_state(means, 0, i).at(points[i].level).froude(discharge),
                 points[i].supercritical ? 1.0 : 0.0, i == model.waterway().critical_section() ? 1.0 : 0.0});
        }
    });
}

}  // namespace freeboard
