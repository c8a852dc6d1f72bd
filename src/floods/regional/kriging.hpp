// Estimates the flood of a basin from the gauges that are most like it in place and in area.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "floods/regional/globe.hpp"
#include "floods/regional/sources.hpp"

namespace freeboard::inline floods {

/// A straight line in log area through all gauges, and simple kriging of their departures from it.
class FloodKriging {
public:
    /// The gauges must differ in area, even with any one left out.
    explicit FloodKriging(const std::vector<AtlasGauge>& gauges);

    /// `log_area` is of m2. The estimate makes no use of the gauge `except`.
    FloodLogs at(Place place, double log_area, std::optional<std::size_t> except = std::nullopt) const;

    /// The power of the area in the line for the 100-year flood.
    double exponent() const;

private:
    /// The log of the 100-year flood, and the logs of the two rises, which must stay above zero.
    using Values = std::array<double, 3>;

    /// The sums of a least-squares line, from which a gauge can be taken out again.
    struct Line {
        double count = 0;
        double x = 0;
        double xx = 0;
        double y = 0;
        double xy = 0;

        void add(double size, double value, double weight);
        double slope() const { return (count * xy - x * y) / (count * xx - x * x); }
        double at(double size) const { return y / count + slope() * (size - x / count); }
    };

    struct Estimate {
        Values values{};
        /// In proportion to the variance of its error.
        double relative_variance = 0;
        std::vector<std::size_t> neighbours;
    };

    Estimate estimate(const Point& point, std::optional<std::size_t> except) const;

    double mean_log_area_ = 0;
    /// The fourth coordinate is the basin's size: its log area less the mean, in km of like effect.
    std::vector<Point> points_;
    PointIndex index_;
    std::vector<Values> values_;
    std::array<Line, 3> lines_;
    /// Each gauge's squared error when it is left out, over its relative variance.
    std::vector<double> scales_;
    double total_scale_ = 0;
};

}  // namespace freeboard::inline floods
