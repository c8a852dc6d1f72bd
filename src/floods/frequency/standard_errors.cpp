#include "floods/frequency/standard_errors.hpp"

#include <Eigen/Core>
#include <Eigen/LU>
#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>

#include "math/stats/boost_policy.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline floods {
namespace {

using Eigen::Matrix3d;
using Eigen::Vector3d;

constexpr double difference = 1e-5;

/// Central differences by location, log scale and shape; zero for those that the family lacks.
template <class Value>
Vector3d gradient(const FitFamily& family, const Member& at, const Value& value) {
    const auto slope = [&](double location, double scale, double shape) {
        const auto moved = [&](double h) {
            return value(Member{at.location + h * location * at.scale, at.scale * std::exp(h * scale),
                                at.shape + h * shape});
        };
        return (moved(difference) - moved(-difference)) / (2 * difference);
    };
    return {family.has_location() ? slope(1, 0, 0) : 0, slope(0, 1, 0),
            family.has_shape() ? slope(0, 0, 1) : 0};
}

/// E[v·vᵀ] over a standard normal.
template <class Vector>
Matrix3d expected_square(double reach, const Vector& vector_at) {
    constexpr double step = 0.125;
    Matrix3d sum = Matrix3d::Zero();
    for (int i = static_cast<int>(-reach / step); i * step <= reach; ++i) {
        if (const Vector3d v = vector_at(i * step); v.allFinite()) {
            sum += step * std::exp(normal_log_density(i * step)) * v * v.transpose();
        }
    }
    return sum;
}

double likelihood_variance(const FitFamily& family, const Member& member, double exceedance) {
    const Distribution fitted = family.distribution(member);
    Matrix3d information = expected_square(6, [&](double z) {
        const double x = fitted.from_normal(z);
        return gradient(family, member,
                        [&](const Member& each) { return family.distribution(each).log_density(x); });
    });
    information.diagonal() += Vector3d(family.has_location() ? 0 : 1, 0, family.has_shape() ? 0 : 1);
    const Vector3d slope = gradient(family, member, [&](const Member& each) {
        return family.distribution(each).upper_quantile(exceedance);
    });
    return slope.dot(information.inverse() * slope);
}

double moment_variance(const FitFamily& family, const Member& member, double exceedance) {
    const LawPointer law = affine(family.unit_law(member.shape), member.location, member.scale);
    const Moments moments = law->moments();
    // How one observation moves the mean, the log sd and the skew.
    const Matrix3d covariance = expected_square(10, [&](double z) {
        const double x = (law->from_normal(z) - moments.mean) / moments.sd;
        return Vector3d(x, (x * x - 1) / 2, x * x * x - 3 * x - moments.skew * (1.5 * x * x - 0.5));
    });
    const Vector3d slope =
        gradient(fit_family("pearson3"), {moments.mean, moments.sd, moments.skew}, [&](const Member& each) {
            return family.distribution(match_moments(family, {each.location, each.scale, each.shape}).member)
                .upper_quantile(exceedance);
        });
    return slope.dot(covariance * slope);
}

}  // namespace

bool has_standard_error_formula(const Estimator& estimator, const Fit& fit, const Sample& sample) {
    if (sample.years() != sample.exact.size() || sample.ungauged_years > 0 || sample.regional ||
        sample.exceedances) {
        return false;
    }
    const FitFamily& family = *estimator.family;
    if (estimator.method == FitMethod::mle) {
        return !family.has_shape() || family.regular_shapes.holds(fit.member.shape);
    }
    static const Names tame{"normal", "gumbel", "gamma", "pearson3", "log_pearson3", "rayleigh"};
    return estimator.method == FitMethod::moments && std::ranges::count(tame, family.name) > 0;
}

double formula_standard_error(const Estimator& estimator, const Fit& fit, std::size_t years,
                              double exceedance) {
    const auto variance = estimator.method == FitMethod::mle ? likelihood_variance : moment_variance;
    return std::sqrt(variance(*estimator.family, fit.member, exceedance) / static_cast<double>(years));
}

NamedNumbers bulletin17b_figures(const Fit& fit, std::size_t years, double exceedance) {
    const auto n = static_cast<double>(years);
    const double k = standard_pearson3(fit.member.shape)->quantile(exceedance, Tail::upper);
    const double z = normal_quantile(0.95);
    const double a = 1 - z * z / (2 * (n - 1));
    const double root = std::sqrt(k * k - a * (k * k - z * z / n));
    const auto flow = [&](double factor) {
        return std::exp(fit.member.location + fit.member.scale * factor);
    };
    const boost::math::students_t_distribution<double, MathPolicy> t(n - 1);
    return {{"frequency_factor", k},
            {"lower_17b", flow((k - root) / a)},
            {"upper_17b", flow((k + root) / a)},
            {"expected_probability", cdf(t, normal_quantile(exceedance) * std::sqrt(n / (n + 1)))}};
}

}  // namespace freeboard::inline floods
