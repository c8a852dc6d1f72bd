#pragma once

#include <span>
#include <utility>

namespace freeboard::inline math {

/// Functions of many values at once, in place. They agree with the scalar ones to about 1e-15, and give the
/// same bits for a value wherever it stands.
void take_logs(std::span<double> values);
void take_exponentials(std::span<double> values);
void take_normal_quantiles(std::span<double> probabilities);

/// Straight lines from each of some rising `x` to the next. Those at the ends go on for ever.
struct BrokenLine {
    std::span<const double> x;
    std::span<const double> y;
    std::span<const double> slopes;
};
void take_line_values(const BrokenLine& line, std::span<double> values);

/// From `middle` less `reach` to `middle` plus `reach`.
struct Centred {
    double middle;
    double reach;
};
/// `series` has the coefficient of each Chebyshev polynomial over the range, in which the values lie.
void take_chebyshev_sums(std::span<const double> series, Centred range, std::span<double> values);

struct WeightedRow {
    double weight;
    std::span<const double> values;
};
/// The product of a vector and a matrix. It is the same on every processor.
void fill_weighted_sums(std::span<const WeightedRow> rows, std::span<double> sums);

/// The least and the greatest. With no values they are infinite, and the wrong way round.
std::pair<double, double> range_of(std::span<const double> values);

/// The sums of the values' distances from `origin`, and of their squares. They are the same on every
/// processor.
std::pair<double, double> sums_about(double origin, std::span<const double> values);

}  // namespace freeboard::inline math
