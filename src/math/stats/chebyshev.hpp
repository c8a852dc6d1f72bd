#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

namespace freeboard::inline math {

/// A costly but smooth function over a range, as a short Chebyshev series.
class ChebyshevSeries {
public:
    /// Nothing if no short series is within about `tolerance` of the function.
    static std::optional<ChebyshevSeries> of(const std::function<double(double)>& exact,
                                             std::pair<double, double> range, double tolerance);

    /// The arguments must lie in the range.
    void take_values(std::span<double> values) const;

private:
    std::vector<double> terms_;
    double middle_ = 0;
    double reach_ = 0;
};

/// Turns many arguments into the values of a costly but smooth function, within about `tolerance`. It uses a
/// Chebyshev series over their range. If no short series is so close, it calls `exact` for every one.
void take_smooth_values(const std::function<double(double)>& exact, double tolerance,
                        std::span<double> values);

}  // namespace freeboard::inline math
