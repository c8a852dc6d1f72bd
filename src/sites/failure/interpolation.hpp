#pragma once

#include <span>
#include <vector>

namespace freeboard::inline sites {

/// The scale on which a table of probabilities is straight between its rows.
enum class Interpolation { linear, log, normal };

/// `share` of the way from one probability to another. On the last two scales, zero counts as 1e-16.
double interpolate(double from, double to, double share, Interpolation scale);

/// A table's values at many loads. It is flat past its ends.
std::vector<double> interpolate(std::span<const double> knots, std::span<const double> values,
                                Interpolation scale, std::span<const double> loads);

/// The knots, with so many loads between them that no value changes much from one to the next.
std::vector<double> subdivided(std::span<const double> knots, std::span<const double> values,
                               Interpolation scale);

/// The nearest load below this one that counts as different, for a table that jumps here.
double just_below(double load);

}  // namespace freeboard::inline sites
