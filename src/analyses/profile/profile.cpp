#include "analyses/profile/profile.hpp"

#include <utility>

#include "analyses/profile/tables.hpp"
#include "sites/levee/levee_model.hpp"

namespace freeboard::inline analyses {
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
            results.add(ProfileRow{
                .return_period = flood ? periods[item] : missing,
                .section = section.id,
                .flow = discharge,
                .distance = section.distance,
                .bed_level = section.geometry->bed_level(),
                .level = points[i].level,
                .froude = model.waterway().section_state(means, 0, i).at(points[i].level).froude(discharge),
                .supercritical = points[i].supercritical ? 1.0 : 0.0,
                .critical_section = i == model.waterway().critical_section() ? 1.0 : 0.0});
        }
    });
}

}  // namespace freeboard::inline analyses
