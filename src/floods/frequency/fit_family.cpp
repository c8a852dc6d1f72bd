#include "floods/frequency/fit_family.hpp"

#include <algorithm>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/owens_t.hpp>
#include <cmath>
#include <numbers>
#include <stdexcept>

#include "math/stats/boost_policy.hpp"
#include "math/stats/families.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline floods {
namespace {

using std::numbers::inv_sqrtpi;
using std::numbers::ln10;
using std::numbers::ln2;
using std::numbers::pi;
using List = std::vector<double>;

/// Below this shape the formulas cancel, and their first-order forms are exact to rounding.
constexpr double tiny = 1e-7;
/// Nearer zero, a generalised gamma's scale leaves the range of a double.
constexpr double least_log_gamma_shape = 0.02;

/// Γ(a + 1/2) / Γ(a)
double half_gamma_ratio(double a) {
    return 1 / boost::math::tgamma_delta_ratio(a, 0.5, MathPolicy{});
}

LMoments gev_l_moments(double xi) {
    if (std::abs(xi) < tiny) {
        return {std::numbers::egamma, ln2, 2 * std::log2(3.0) - 3};
    }
    const double gamma = std::tgamma(1 - xi);
    return {(gamma - 1) / xi, gamma * std::expm1(xi * ln2) / xi,
            2 * std::expm1(xi * std::log(3.0)) / std::expm1(xi * ln2) - 3};
}

LMoments logistic_l_moments(double xi) {
    const double scale = std::abs(xi) < tiny ? 1 : pi * xi / std::sin(pi * xi);
    return {std::abs(xi) < tiny ? 0 : (scale - 1) / xi, scale, xi};
}

LMoments pearson3_l_moments(double skew) {
    if (std::abs(skew) < 0.01) {
        return {0, inv_sqrtpi * (1 - skew * skew / 32), skew / std::sqrt(12 * pi)};
    }
    const double a = 4 / (skew * skew);
    return {0, half_gamma_ratio(a) / std::sqrt(pi * a),
            std::copysign(6 * boost::math::ibeta(a, 2 * a, 1.0 / 3, MathPolicy{}) - 3, skew)};
}

LMoments lognormal3_l_moments(double sigma) {
    if (std::abs(sigma) < 1e-4) {
        return {sigma / 2, inv_sqrtpi, sigma * std::sqrt(3 / pi) / 2};
    }
    const double mean = std::exp(sigma * sigma / 2);
    const double owen =
        boost::math::owens_t(sigma / std::numbers::sqrt2, std::numbers::inv_sqrt3, MathPolicy{});
    return {(mean - 1) / sigma, mean * std::erf(sigma / 2) / sigma, (1 - 12 * owen) / std::erf(sigma / 2)};
}

/// The shape here is the reciprocal of Weibull's own.
LMoments weibull_l_moments(double shape) {
    const LMoments reflected = gev_l_moments(-shape);
    return {std::tgamma(1 + shape), shape * reflected.scale, -reflected.skew};
}

LawPointer weibull_law(double shape) {
    return exponentiated(affine(standard_gumbel(), 0, -shape));
}

double away_from_zero(double shape) {
    return std::copysign(std::max(std::abs(shape), least_log_gamma_shape), shape);
}

/// Prentice's form, which passes through the normal at a shape of zero.
LawPointer log_gamma_law(double shape) {
    const double q = away_from_zero(shape);
    return affine(log_of_gamma(1 / (q * q)), -std::log(q * q) / q, -1 / q);
}

LMoments log_gamma_l_moments(double shape) {
    constexpr double step = 0.5;
    const LawPointer law = log_gamma_law(shape);
    LMoments sums;
    for (int i = -12; i <= 12; ++i) {
        const double p = normal_cdf(i * step);
        const double term = step * std::exp(normal_log_density(i * step)) * law->from_normal(i * step);
        sums = {sums.mean + term, sums.scale + term * (2 * p - 1), sums.skew + term * (1 - 6 * p * (1 - p))};
    }
    return {sums.mean, sums.scale, sums.skew / sums.scale};
}

List generalized_gamma_parameters(const Member& m) {
    const double q = away_from_zero(m.shape);
    return {std::exp(m.location - m.scale * std::log(q * q) / q), 1 / (q * q), -q / m.scale};
}

List location_scale(const Member& m) {
    return {m.location, m.scale};
}

List location_scale_shape(const Member& m) {
    return {m.location, m.scale, m.shape};
}

List scale_and_reciprocal(const Member& m) {
    return {m.scale, 1 / m.shape};
}

List lognormal3_parameters(const Member& m) {
    const Moments moments = affine(stretched(standard_normal(), m.shape), m.location, m.scale)->moments();
    return {moments.mean, moments.sd, moments.skew};
}

List lognormal_parameters(const Member& m) {
    const double mean = m.scale * std::exp(m.shape * m.shape / 2);
    return {mean, mean * std::sqrt(std::expm1(m.shape * m.shape))};
}

template <LawPointer (*standard)()>
LawPointer shapeless(double /*shape*/) {
    return standard();
}

template <LawPointer (*standard)()>
LawPointer with_xi(double xi) {
    return stretched(standard(), xi);
}

template <LawPointer (*standard)()>
LawPointer exponential_of(double sigma) {
    return exponentiated(affine(standard(), 0, sigma));
}

}  // namespace

const std::vector<FitFamily>& fit_families() {
    constexpr auto scale_only = FitFamily::Kind::scale_only;
    constexpr auto located = FitFamily::Kind::location_scale;
    constexpr auto logarithmic = FitFamily::Kind::logarithmic;
    // clang-format off
    static const std::vector<FitFamily> families{
        {"normal", located, {}, {}, {}, shapeless<standard_normal>,
         [](double) { return LMoments{0, inv_sqrtpi}; }, location_scale},
        {"lognormal", scale_only, {1e-6, 6}, {1e-6, 6}, {0, 6}, exponential_of<standard_normal>,
         [](double s) { return LMoments{std::exp(s * s / 2), std::exp(s * s / 2) * std::erf(s / 2)}; },
         lognormal_parameters},
        {"lognormal3", located, {-3, 3}, {-2, 2}, {-1.2, 1.2}, with_xi<standard_normal>,
         lognormal3_l_moments, lognormal3_parameters},
        // The shape of these two is 1 / sqrt of the gamma variate's.
        {"gamma", scale_only, {5e-3, 6}, {5e-3, 6}, {0, 3},
         [](double s) { return exponentiated(affine(log_of_gamma(1 / (s * s)), 2 * std::log(s), 1)); },
         [](double s) { return LMoments{1, s * s * half_gamma_ratio(1 / (s * s)) * inv_sqrtpi}; },
         [](const Member& m) { return List{m.scale, m.scale * m.shape}; }},
        {"pearson5", scale_only, {5e-3, 0.999}, {5e-3, 3}, {0, 3},
         [](double s) { return exponentiated(affine(log_of_gamma(1 / (s * s)), -2 * std::log(s), -1)); },
         [](double s) { return LMoments{1 / (1 - s * s), inv_sqrtpi / half_gamma_ratio(1 / (s * s) - 0.5) / (1 - s * s)}; },
         [](const Member& m) { return List{m.scale / (m.shape * m.shape), 1 / (m.shape * m.shape)}; }},
        {"pearson3", located, {-15, 15}, {-2, 2}, {-1.2, 1.2}, standard_pearson3,
         pearson3_l_moments, location_scale_shape},
        {"log_pearson3", logarithmic, {-15, 15}, {-2, 2}, {-1.2, 1.2}, standard_pearson3,
         pearson3_l_moments, [](const Member& m) { return List{m.location / ln10, m.scale / ln10, m.shape}; }},
        {"gumbel", located, {}, {}, {}, shapeless<standard_gumbel>,
         [](double) { return gev_l_moments(0); }, location_scale},
        {"gev", located, {-3, 0.99}, {-1, 1}, {-0.35, 1}, with_xi<standard_gumbel>,
         gev_l_moments, location_scale_shape},
        {"log_logistic", scale_only, {1e-6, 0.99}, {1e-6, 3}, {0, 3}, exponential_of<standard_logistic>,
         [](double s) { return LMoments{logistic_l_moments(s).scale, s * logistic_l_moments(s).scale}; },
         scale_and_reciprocal},
        {"generalized_gamma", logarithmic, {-3, 3}, {-3, 3}, {}, log_gamma_law,
         log_gamma_l_moments, generalized_gamma_parameters},
        {"weibull", scale_only, {1e-6, 8}, {1e-6, 8}, {0, 8}, weibull_law,
         weibull_l_moments, scale_and_reciprocal},
        {"weibull3", located, {0.01, 5}, {0.01, 1}, {0.1, 0.35}, weibull_law,
         weibull_l_moments, [](const Member& m) { return List{m.location, m.scale, 1 / m.shape}; }},
        {"rayleigh", scale_only, {}, {}, {}, [](double) { return weibull_law(0.5); },
         [](double) { return weibull_l_moments(0.5); },
         [](const Member& m) { return List{m.scale / std::numbers::sqrt2}; }},
        {"generalized_logistic", located, {-0.99, 0.99}, {-0.99, 0.99}, {-0.35, 0.35}, with_xi<standard_logistic>,
         logistic_l_moments, location_scale_shape},
        {"generalized_pareto", located, {-5, 0.99}, {-1, 1}, {}, with_xi<standard_exponential>,
         [](double xi) { return LMoments{1 / (1 - xi), 1 / ((1 - xi) * (2 - xi)), (1 + xi) / (3 - xi)}; },
         location_scale_shape},
    };
    // clang-format on
    return families;
}

Distribution FitFamily::distribution(const Member& member) const {
    const LawPointer law = affine(unit_law(member.shape), member.location, member.scale);
    return Distribution(kind == Kind::logarithmic ? exponentiated(law) : law);
}

NamedNumbers FitFamily::named_parameters(const Member& member) const {
    const auto& names = std::ranges::find(family_forms(), name, &FamilyForm::family)->parameters;
    NamedNumbers named;
    for (const double value : parameters(member)) {
        named.emplace_back(names[named.size()], value);
    }
    return named;
}

Names fit_family_names() {
    Names names;
    for (const auto& family : fit_families()) {
        names.push_back(family.name);
    }
    return names;
}

const FitFamily& fit_family(std::string_view name) {
    return fit_families().at(static_cast<std::size_t>(
        std::ranges::find(fit_families(), name, &FitFamily::name) - fit_families().begin()));
}

}  // namespace freeboard::inline floods
