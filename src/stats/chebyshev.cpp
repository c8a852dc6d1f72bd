#include "stats/chebyshev.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "stats/bulk_math.hpp"

namespace freeboard {
namespace {

constexpr std::size_t first_degree = 16;
constexpr std::size_t last_degree = 64;
/// A series has settled if it ends with so many negligible terms.
constexpr std::size_t quiet_terms = 4;

/// The series through a function's values at the extremes of the Chebyshev polynomial of this degree.
std::vector<double> series_through(const std::function<double(double)>& function, std::size_t degree) {
    const auto count = static_cast<double>(degree);
    std::vector<double> cosines(2 * degree);
    for (std::size_t j = 0; j < cosines.size(); ++j) {
        cosines[j] = std::cos(std::numbers::pi * static_cast<double>(j) / count);
    }
    const auto halved_at_ends = [=](std::size_t j) { return j == 0 || j == degree ? 0.5 : 1; };
    std::vector<double> series(degree + 1);
    for (std::size_t j = 0; j <= degree; ++j) {
        const double value = halved_at_ends(j) * function(cosines[j]) * 2 / count;
        for (std::size_t k = 0; k <= degree; ++k) {
            series[k] += halved_at_ends(k) * value * cosines[j * k % cosines.size()];
        }
    }
    return series;
}

}  // namespace

void take_smooth_values(const std::function<double(double)>& exact, double tolerance,
                        std::span<double> values) {
    const auto [least, most] = range_of(values);
    const double middle = (least + most) / 2;
    const double reach = (most - least) / 2;
    for (std::size_t degree = first_degree; degree <= last_degree && reach > 0; degree *= 2) {
        std::vector<double> series =
            series_through([&](double x) { return exact(middle + reach * x); }, degree);
        while (series.size() > 1 && std::abs(series.back()) < tolerance / quiet_terms) {
            series.pop_back();
        }
        if (series.size() + quiet_terms <= degree + 1) {
            std::ranges::transform(values, values.begin(), [=](double x) { return (x - middle) / reach; });
            take_chebyshev_sums(series, values);
            return;
        }
    }
    std::ranges::transform(values, values.begin(), exact);
}

}  // namespace freeboard
