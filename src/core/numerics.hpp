#pragma once

#include <functional>
#include <optional>
#include <vector>

namespace freeboard::inline core {

using Function = std::function<double(double)>;

/// A root between two points where `f` differs in sign, to about 1e-14 of its size.
/// Throws NumericalError if the signs do not differ.
double find_root(const Function& f, double low, double high);

/// The root of a rising function, found by striding out from `guess`. Nothing if there is none within 2⁴⁰
/// strides.
std::optional<double> find_rising_root(const Function& f, double guess, double stride);

/// The place of a local minimum between two points, by Brent's method.
double find_minimum(const Function& f, double low, double high);

/// From the least of `edges` to the greatest, by adaptive Gauss-Kronrod between each two. Throws
/// NumericalError if the estimated error is over `integral_tolerance` of the result.
double integrate(const Function& f, std::vector<double> edges);
inline constexpr double integral_tolerance = 1e-6;

}  // namespace freeboard::inline core
