#include "analysis/profile.hpp"

#include <utility>

#include "analysis/levee_model.hpp"

namespace freeboard {
namespace {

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

}  // namespace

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
