#include "front/report/atlas_text.hpp"

#include <fmt/core.h>

#include <cmath>
#include <numbers>
#include <ostream>

#include "core/constants.hpp"
#include "core/text.hpp"
#include "front/report/text_grid.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline front {
namespace {

struct AreaClass {
    std::string name;
    double from_km2;
    double to_km2;
};

/// Empty if no gauge is in the class.
std::vector<std::string> error_row(const AreaClass& areas, const std::vector<AtlasGauge>& gauges,
                                   const std::vector<LeftOutError>& errors) {
    double count = 0;
    double sum = 0;
    double squares = 0;
    double covered = 0;
    for (std::size_t i = 0; i < gauges.size(); ++i) {
        if (const double km2 = gauges[i].area / 1e6; km2 >= areas.from_km2 && km2 < areas.to_km2) {
            const double error = errors[i].error / std::numbers::ln10;
            ++count;
            sum += error;
            squares += error * error;
            covered += std::abs(errors[i].error) <= normal_quantile(0.95) * errors[i].stated_sd ? 1 : 0;
        }
    }
    if (count == 0) {
        return {};
    }
    return {areas.name, fmt::format("{:.0f}", count), fmt::format("{:.3f}", std::sqrt(squares / count)),
            fmt::format("{:+.3f}", sum / count), fmt::format("{:.0f}%", 100 * covered / count)};
}

}  // namespace

void write_atlas_summary(const AtlasSources& sources, const AtlasFit& fit, std::ostream& out) {
    out << fmt::format("Fitted to {} and {}, with {} left out and {} merged.\n",
                       counted(sources.gauges.size(), "gauge"),
                       counted(sources.rain_stations.size(), "rain station"),
                       counted(sources.left_out, "row"), counted(sources.merged, "repeat"))
        << fmt::format("The grid's step is {:g} degrees, and its areas run from {:g} to {:g} km2.\n",
                       fit.grid.step, fit.grid.least_area / 1e6, fit.grid.greatest_area / 1e6)
        << "\nError in log10 of the 100-year flood, with each gauge left out:\n";
    std::vector<std::vector<std::string>> rows{{"basins", "gauges", "rms", "bias", "within 90% bounds"}};
    for (const AreaClass& areas : {AreaClass{"all", 0, infinity},
                                   {"under 10 km2", 0, 10},
                                   {"10 to 100 km2", 10, 100},
                                   {"100 to 1000 km2", 100, 1000},
                                   {"1000 to 10000 km2", 1000, 10'000},
                                   {"over 10000 km2", 10'000, infinity}}) {
        if (auto row = error_row(areas, sources.gauges, fit.errors); !row.empty()) {
            rows.push_back(std::move(row));
        }
    }
    write_grid(rows, out);
}

}  // namespace freeboard::inline front
