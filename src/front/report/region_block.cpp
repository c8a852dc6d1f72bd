#include <fmt/core.h>

#include <algorithm>
#include <ostream>
#include <sstream>

#include "core/text.hpp"
#include "front/report/frequency.hpp"
#include "front/report/text_grid.hpp"

namespace freeboard::inline front {

void write_study_block(const RegionalModel& model, std::ostream& out) {
    std::vector<std::vector<std::string>> rows{
        {"gauge", "years", "area", "mean", "l_cv", "l_skew", "l_kurtosis", "discordancy", "left_out_error"}};
    for (const auto& gauge : model.gauges) {
        rows.push_back({gauge.name, std::to_string(gauge.years), rounded(gauge.drainage_area, 4),
                        rounded(gauge.mean, 4), fmt::format("{:.3f}", gauge.l_cv),
                        fmt::format("{:.3f}", gauge.l_skew), fmt::format("{:.3f}", gauge.l_kurtosis),
                        rounded(gauge.discordancy, 3), fmt::format("{:+.3f}", gauge.left_out_error)});
    }
    std::ostringstream grid;
    write_grid(rows, grid);
    for (const std::string text = grid.str(); const auto line : split_lines(text)) {
        out << '#' << line.substr(1) << '\n';
    }
    out << fmt::format(
        "# Heterogeneity H = {:.2f}. A left-out error is log10 of the mean predicted without the gauge, over "
        "its own.\n",
        model.heterogeneity);

    const auto [least, most] = std::ranges::minmax(model.gauges, {}, &RegionalModel::GaugeFit::drainage_area);
    out << fmt::format(
        "region:\n  index_flood:\n    coefficient: {:.6g}\n    exponent: {:.5f}\n    area_unit: {}\n    "
        "flow_unit: {}\n"
        "    sd_log10: {:.4f}\n    min_area: {:g}\n    max_area: {:g}\n  growth:\n    distribution: {}\n",
        model.coefficient, model.exponent, model.area_unit, model.flow_unit, model.sd_log10,
        least.drainage_area, most.drainage_area, model.growth_distribution);
    for (const auto& [name, value] : model.growth_parameters) {
        out << fmt::format("    {}: {:.5f}\n", name, value);
    }
}

}  // namespace freeboard::inline front
