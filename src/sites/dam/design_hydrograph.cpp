#include "sites/dam/design_hydrograph.hpp"

#include <algorithm>

#include "freeboard/core/error.hpp"

namespace freeboard::inline sites {

void add_design_hydrograph(const DamRouter& router, double return_period, double flood, double initial_level,
                           Results& results) {
    const Dam& dam = router.dam();
    const auto shape = static_cast<std::size_t>(
        std::ranges::max_element(dam.shapes, {}, &FloodShape::weight) - dam.shapes.begin());
    std::vector<RoutedPoint> series;
    try {
        router.route_typical(shape, flood, initial_level, &series);
    } catch (const NumericalError& failure) {
        results.warn(codes.result_missing, std::string("there is no hydrograph to show: ") + failure.what());
        return;
    }
    const auto highest = [&](auto member) {
        return static_cast<std::size_t>(std::ranges::max_element(series, {}, member) - series.begin());
    };
    const std::size_t stride = series.size() / 200 + 1;
    const std::size_t top_inflow = highest(&RoutedPoint::inflow);
    const std::size_t top_level = highest(&RoutedPoint::level);
    for (std::size_t i = 0; i < series.size(); ++i) {
        if (const RoutedPoint& point = series[i]; i % stride == 0 || i == top_inflow || i == top_level) {
            results.add(HydrographRow{.return_period = return_period,
                                      .time = point.time,
                                      .inflow = point.inflow,
                                      .outflow = point.outflow,
                                      .level = point.level,
                                      .crest_level = dam.crest_level.from_normal(0)});
        }
    }
}

}  // namespace freeboard::inline sites
