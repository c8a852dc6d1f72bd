#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "freeboard/frequency/report.hpp"

namespace freeboard::inline floods {

struct Gauge {
    std::string name;
    double drainage_area = 0;
    std::vector<double> peaks;
};

/// An index-flood model: a site's yearly peak is coefficient · area^exponent times a growth curve of mean 1.
struct RegionalModel {
    struct GaugeFit {
        std::string name;
        std::size_t years = 0;
        double drainage_area = 0;
        double mean = 0;
        double l_cv = 0;
        double l_skew = 0;
        double l_kurtosis = 0;
        /// Hosking and Wallis's D; NaN with fewer than five gauges.
        double discordancy = 0;
        /// log10 of the mean that the other gauges predict, over the gauge's own.
        double left_out_error = 0;
    };

    double coefficient = 0;
    double exponent = 0;
    /// The root mean square of the left-out errors.
    double sd_log10 = 0;
    std::string growth_distribution;
    NamedNumbers growth_parameters;
    /// Hosking and Wallis's H, of the L-CV.
    double heterogeneity = 0;
    std::vector<GaugeFit> gauges;
    std::vector<std::string> warnings;
    /// Of the gauges' numbers, where they are known.
    std::string area_unit;
    std::string flow_unit;
};

/// Throws InputError for fewer than three gauges, or a family without a location and a shape.
RegionalModel fit_region(const std::vector<Gauge>& gauges, const std::string& growth_distribution = "gev");

}  // namespace freeboard::inline floods
