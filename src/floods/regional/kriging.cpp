#include "floods/regional/kriging.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

namespace freeboard::inline floods {
namespace {

// These were chosen by the errors at US gauges, each left out in turn. The optimum is broad.
constexpr std::size_t neighbour_count = 40;
/// Basins whose areas differ by a factor of e are as unlike as basins this far apart.
constexpr double km_per_log_area = 40;
constexpr double correlation_km = 500;
/// Variances, beside a regional one of 1: of what is a gauge's alone, and of the area's exponent.
constexpr double own_variance = 0.15;
constexpr double exponent_variance = 0.02;
/// The error's variance grows by this share for each factor of e by which a basin is smaller than usual.
constexpr double small_basin_growth = 0.2;
/// The error of all gauges counts as this many beside the errors of the neighbours.
constexpr double national_weight = 10;
/// A gauge on lava or limestone may carry a hundredth of its neighbours' flood. Counted in full, it would
/// suggest that theirs may be a hundred times greater, so no error counts for more than three of the usual.
constexpr double greatest_scale = 9;

/// No gauge's own 100-year flood is known better than to about a tenth, however well the gauges agree.
constexpr double least_sd = 0.1;

double size_of(const Point& point) {
    return point[3] / km_per_log_area;
}

double covariance(const Point& a, const Point& b) {
    return std::exp(-distance(a, b) / correlation_km) * (1 + exponent_variance * size_of(a) * size_of(b));
}

}  // namespace

void FloodKriging::Line::add(double size, double value, double weight) {
    count += weight;
    x += weight * size;
    xx += weight * size * size;
    y += weight * value;
    xy += weight * size * value;
}

FloodKriging::FloodKriging(const std::vector<AtlasGauge>& gauges) {
    for (const AtlasGauge& gauge : gauges) {
        mean_log_area_ += std::log(gauge.area) / static_cast<double>(gauges.size());
    }
    for (const AtlasGauge& gauge : gauges) {
        const double size = std::log(gauge.area) - mean_log_area_;
        points_.push_back(point_of(gauge.place, km_per_log_area * size));
        values_.push_back(
            {gauge.flood.q100, std::log(gauge.flood.rise_to_10), std::log(gauge.flood.rise_to_100)});
        for (std::size_t k = 0; k < lines_.size(); ++k) {
            lines_[k].add(size, values_.back()[k], 1);
        }
    }
    index_ = PointIndex(points_);
    for (std::size_t i = 0; i < gauges.size(); ++i) {
        const Estimate others = estimate(points_[i], i);
        scales_.push_back(std::pow(others.values[0] - values_[i][0], 2) / others.relative_variance);
        total_scale_ += scales_.back();
    }
}

double FloodKriging::exponent() const {
    return lines_[0].slope();
}

FloodKriging::Estimate FloodKriging::estimate(const Point& point, std::optional<std::size_t> except) const {
    Estimate result;
    result.neighbours = index_.nearest(point, neighbour_count, except);
    const auto count = static_cast<Eigen::Index>(result.neighbours.size());
    const auto gauge = [&](Eigen::Index i) { return result.neighbours[static_cast<std::size_t>(i)]; };

    Eigen::MatrixXd among = own_variance * Eigen::MatrixXd::Identity(count, count);
    Eigen::VectorXd with_basin(count);
    for (Eigen::Index i = 0; i < count; ++i) {
        with_basin(i) = covariance(points_[gauge(i)], point);
        for (Eigen::Index j = 0; j <= i; ++j) {
            among(i, j) += covariance(points_[gauge(i)], points_[gauge(j)]);
        }
    }
    const Eigen::VectorXd weights = among.llt().solve(with_basin);

    for (std::size_t k = 0; k < lines_.size(); ++k) {
        Line line = lines_[k];
        if (except) {
            line.add(size_of(points_[*except]), values_[*except][k], -1);
        }
        result.values[k] = line.at(size_of(point));
        for (Eigen::Index i = 0; i < count; ++i) {
            result.values[k] += weights(i) * (values_[gauge(i)][k] - line.at(size_of(points_[gauge(i)])));
        }
    }
    result.relative_variance = (own_variance + covariance(point, point) - weights.dot(with_basin)) *
                               (1 + small_basin_growth * std::max(0.0, -size_of(point)));
    return result;
}

FloodLogs FloodKriging::at(Place place, double log_area, std::optional<std::size_t> except) const {
    const Estimate found = estimate(point_of(place, km_per_log_area * (log_area - mean_log_area_)), except);
    // Deserts and mountains are harder to predict than humid plains, so the neighbours' errors set the scale.
    const auto count = static_cast<double>(scales_.size());
    const double national = except ? (total_scale_ - scales_[*except]) / (count - 1) : total_scale_ / count;
    double sum = national_weight * national;
    for (const std::size_t i : found.neighbours) {
        sum += std::min(scales_[i], greatest_scale * national);
    }
    const double scale = sum / (national_weight + static_cast<double>(found.neighbours.size()));
    return {found.values[0], std::exp(found.values[1]), std::exp(found.values[2]),
            std::max(least_sd, std::sqrt(scale * found.relative_variance))};
}

}  // namespace freeboard::inline floods
