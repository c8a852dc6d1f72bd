#include "math/stats/chebyshev.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "math/stats/bulk_math.hpp"

namespace freeboard::inline math {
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

std::optional<ChebyshevSeries> ChebyshevSeries::of(const std::function<double(double)>& exact,
                                                   std::pair<double, double> range, double tolerance) {
    ChebyshevSeries series;
    series.middle_ = (range.first + range.second) / 2;
    series.reach_ = (range.second - range.first) / 2;
    std::vector<double>& terms = series.terms_;
    for (std::size_t degree = first_degree; degree <= last_degree && series.reach_ > 0; degree *= 2) {
        terms = series_through([&](double x) { return exact(series.middle_ + series.reach_ * x); }, degree);
        while (terms.size() > 1 && std::abs(terms.back()) < tolerance / quiet_terms) {
            terms.pop_back();
        }
        if (terms.size() + quiet_terms <= degree + 1) {
            return series;
        }
    }
    return std::nullopt;
}

void ChebyshevSeries::take_values(std::span<double> values) const {
    take_chebyshev_sums(terms_, {middle_, reach_}, values);
}

void take_smooth_values(const std::function<double(double)>& exact, double tolerance,
                        std::span<double> values) {
    if (const auto series = ChebyshevSeries::of(exact, range_of(values), tolerance)) {
        series->take_values(values);
    } else {
        std::ranges::transform(values, values.begin(), exact);
    }
}

}  // namespace freeboard::inline math
