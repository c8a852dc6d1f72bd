#include "floods/frequency/ema_limits.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>

#include "math/stats/boost_policy.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline floods {

namespace {

constexpr double knot_step = 0.25;
constexpr int knots_below_median = 16;
constexpr int knots_above_median = 34;

/// PeakFQ's guards against a limit that runs away on a short record.
constexpr double least_freedom = 5;
constexpr double least_divisor = 0.5;

using GridValues = std::array<double, 8>;

double log10_flood(const Moments& moments, double score) {
    return moments.mean + moments.sd * standard_pearson3(moments.skew)->from_normal(score);
}

GridValues floods_on(const MomentGrid& grid, double score) {
    GridValues floods{};
    std::ranges::transform(grid, floods.begin(),
                           [=](const GridPoint& point) { return log10_flood(point.moments, score); });
    return floods;
}

double covariance_on(const MomentGrid& grid, const GridValues& x, const GridValues& y) {
    double mean_x = 0;
    for (std::size_t i = 0; i < grid.size(); ++i) {
        mean_x += grid[i].weight * x[i];
    }
    double sum = 0;
    for (std::size_t i = 0; i < grid.size(); ++i) {
        sum += grid[i].weight * (x[i] - mean_x) * (y[i] - y[0]);
    }
    return sum;
}

}  // namespace

EmaLimits::EmaLimits(const Sample& sample, const Moments& fitted) {
    const MomentErrors errors(sample);
    const auto add_grids = [&](double skew, double share) {
        const Moments centre{fitted.mean, fitted.sd, skew};
        Grids grids{centre, share, errors.grid_about(centre), {}};
        std::ranges::transform(grids.outer, grids.inner.begin(),
                               [&](const GridPoint& point) { return errors.grid_about(point.moments); });
        grids_.push_back(grids);
    };
    if (std::abs(fitted.skew) > least_skew_size) {
        add_grids(fitted.skew, 1);
    } else {
        add_grids(-least_skew_size, (1 - fitted.skew / least_skew_size) / 2);
        add_grids(least_skew_size, (1 + fitted.skew / least_skew_size) / 2);
    }
    for (int knot = -knots_below_median; knot <= knots_above_median; ++knot) {
        knots_.push_back(knot * knot_step);
        knot_errors_.push_back(errors_at(knots_.back()));
    }
}

EmaLimits::Errors EmaLimits::errors_at(double flood_score) const {
    Errors errors;
    for (const auto& [centre, share, outer, inner] : grids_) {
        const GridValues floods = floods_on(outer, flood_score);
        GridValues sds{};
        for (std::size_t i = 0; i < sds.size(); ++i) {
            const GridValues nearby = floods_on(inner[i], flood_score);
            sds[i] = std::sqrt(covariance_on(inner[i], nearby, nearby));
        }
        const double variance = covariance_on(outer, floods, floods);
        const double slope = covariance_on(outer, floods, sds) / variance;
        const double scatter = covariance_on(outer, sds, sds) - slope * slope * variance;
        errors.push_back({share, log10_flood(centre, flood_score), variance, slope,
                          std::max(least_freedom, variance / (2 * std::max(scatter, 1e-7 * variance)))});
    }
    return errors;
}

double EmaLimits::limit_from(const Errors& errors, double confidence_score) {
    double limit = 0;
    for (const auto& [share, value, variance, slope, freedom] : errors) {
        const boost::math::students_t_distribution<double, MathPolicy> law(freedom);
        const double t =
            std::copysign(quantile(law, normal_cdf(-std::abs(confidence_score))), confidence_score);
        limit += share * (value + t * std::sqrt(variance) / std::max(least_divisor, 1 - slope * t));
    }
    return limit;
}

double EmaLimits::variance(double flood_score) const {
    double sum = 0;
    for (const Error& error : errors_at(flood_score)) {
        sum += error.share * error.variance;
    }
    return sum;
}

double EmaLimits::limit(double flood_score, double confidence_score) const {
    // A limit may not fall back toward the median's, so it is held at the furthest that it has reached.
    const double outward = flood_score >= 0 ? 1 : -1;
    double furthest = outward * limit_from(errors_at(flood_score), confidence_score);
    for (std::size_t i = 0; i < knots_.size(); ++i) {
        if (outward * knots_[i] >= 0 && outward * knots_[i] < outward * flood_score) {
            furthest = std::max(furthest, outward * limit_from(knot_errors_[i], confidence_score));
        }
    }
    return outward * furthest;
}

Curve EmaLimits::limit_curve(double confidence_score) const {
    constexpr double least_rise = 1e-9;
    std::vector<double> limits;
    for (const Errors& errors : knot_errors_) {
        limits.push_back(limit_from(errors, confidence_score));
    }
    for (std::size_t i = knots_below_median + 1; i < limits.size(); ++i) {
        limits[i] = std::max(limits[i], limits[i - 1] + least_rise);
    }
    for (std::size_t i = knots_below_median; i > 0; --i) {
        limits[i - 1] = std::min(limits[i - 1], limits[i] - least_rise);
    }
    return {knots_, limits};
}

}  // namespace freeboard::inline floods
