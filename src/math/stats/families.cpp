#include "math/stats/families.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <stdexcept>
#include <utility>

namespace freeboard::inline math {
namespace {

using Values = std::span<const double>;

void require(bool holds, std::string_view parameter, std::string_view rule, double value) {
    if (!holds) {
        throw std::invalid_argument(fmt::format("{} must {}, but is {}", parameter, rule, value));
    }
}

LawPointer with_moments(LawPointer law, double mean, double sd) {
    const Moments base = law->moments();
    return affine(std::move(law), mean - sd / base.sd * base.mean, sd / base.sd);
}

/// scale · exp(factor · X)
LawPointer power_law(LawPointer law, double scale, double factor) {
    return exponentiated(affine(std::move(law), std::log(scale), factor));
}

LawPointer lognormal(Values v) {
    require(v[0] > 0, "mean", "be above 0", v[0]);
    const double log_variance = std::log1p(std::pow(v[1] / v[0], 2));
    return v[1] == 0
               ? fixed_law(v[0])
               : power_law(standard_normal(), v[0] * std::exp(-log_variance / 2), std::sqrt(log_variance));
}

LawPointer lognormal3(Values v) {
    // The cv of the unshifted lognormal solves cv³ + 3·cv = skew.
    const double cv = 2 * std::sinh(std::asinh(v[2] / 2) / 3);
    if (std::abs(cv) < 1e-100) {
        return affine(standard_normal(), v[0], v[1]);
    }
    const double xi = std::copysign(std::sqrt(std::log1p(cv * cv)), cv);
    const double scale = v[1] * xi / (cv * std::exp(xi * xi / 2));
    return affine(stretched(standard_normal(), xi), v[0] - scale * std::expm1(xi * xi / 2) / xi, scale);
}

LawPointer gamma_by_moments(Values v) {
    require(v[0] > 0, "mean", "be above 0", v[0]);
    const double cv = v[1] / v[0];
    return cv < 0.005 ? affine(standard_pearson3(2 * cv), v[0], v[1])
                      : power_law(log_of_gamma(1 / (cv * cv)), v[1] * cv, 1);
}

LawPointer log_pearson3(Values v) {
    return exponentiated(
        affine(standard_pearson3(v[2]), std::numbers::ln10 * v[0], std::numbers::ln10 * v[1]));
}

LawPointer generalized_gamma(Values v) {
    require(v[2] != 0, "power", "not be 0", v[2]);
    return power_law(log_of_gamma(v[1]), v[0], 1 / v[2]);
}

LawPointer weibull(Values v) {
    return power_law(standard_gumbel(), v[0], -1 / v[1]);
}

/// From the least, likeliest and greatest values. An elicited table often has rows where all three are equal.
template <LawPointer (*standard)(double mode)>
LawPointer three_point(Values v) {
    if (v[0] == v[1] && v[1] == v[2]) {
        return fixed_law(v[0]);
    }
    require(v[2] > v[0], "max", "be above min", v[2]);
    require(v[1] >= v[0] && v[1] <= v[2], "mode", "be from min to max", v[1]);
    return affine(standard((v[1] - v[0]) / (v[2] - v[0])), v[0], v[2] - v[0]);
}

LawPointer uniform(Values v) {
    require(v[1] > v[0], "max", "be above min", v[1]);
    return affine(standard_uniform(), v[0], v[1] - v[0]);
}

template <LawPointer (*standard)()>
LawPointer location_scale_xi(Values v) {
    return affine(stretched(standard(), v[2]), v[0], v[1]);
}

Parameters with_cv_as_sd(Parameters parameters) {
    const auto cv = parameters.find("cv");
    if (cv != parameters.end() && parameters.contains("mean") && !parameters.contains("sd")) {
        require(cv->second >= 0, "cv", "not be negative", cv->second);
        parameters["sd"] = cv->second * std::abs(parameters["mean"]);
        parameters.erase(cv);
    }
    return parameters;
}

}  // namespace

const std::vector<FamilyForm>& family_forms() {
    static const std::vector<FamilyForm> forms{
        {"normal", {"mean", "sd"}, [](Values v) { return affine(standard_normal(), v[0], v[1]); }},
        {"lognormal", {"mean", "sd"}, lognormal},
        {"lognormal3", {"mean", "sd", "skew"}, lognormal3},
        {"gamma", {"mean", "sd"}, gamma_by_moments},
        {"gamma", {"scale", "shape"}, [](Values v) { return power_law(log_of_gamma(v[1]), v[0], 1); }},
        {"pearson3",
         {"mean", "sd", "skew"},
         [](Values v) { return affine(standard_pearson3(v[2]), v[0], v[1]); }},
        {"log_pearson3", {"mean_log10", "sd_log10", "skew"}, log_pearson3},
        {"gumbel", {"location", "scale"}, [](Values v) { return affine(standard_gumbel(), v[0], v[1]); }},
        {"gumbel", {"mean", "sd"}, [](Values v) { return with_moments(standard_gumbel(), v[0], v[1]); }},
        {"gev", {"location", "scale", "xi"}, location_scale_xi<standard_gumbel>},
        {"log_logistic",
         {"scale", "shape"},
         [](Values v) { return power_law(standard_logistic(), v[0], 1 / v[1]); }},
        {"generalized_gamma", {"scale", "shape", "power"}, generalized_gamma},
        {"pearson5", {"scale", "shape"}, [](Values v) { return power_law(log_of_gamma(v[1]), v[0], -1); }},
        {"weibull", {"scale", "shape"}, weibull},
        {"weibull3",
         {"location", "scale", "shape"},
         [](Values v) { return affine(weibull(v.subspan(1)), v[0], 1); }},
        {"rayleigh",
         {"scale"},
         [](Values v) { return power_law(standard_gumbel(), std::numbers::sqrt2 * v[0], -0.5); }},
        {"generalized_logistic", {"location", "scale", "xi"}, location_scale_xi<standard_logistic>},
        {"generalized_pareto", {"location", "scale", "xi"}, location_scale_xi<standard_exponential>},
        {"triangular", {"min", "mode", "max"}, three_point<standard_triangular>},
        {"pert", {"min", "mode", "max"}, three_point<standard_pert>},
        {"uniform", {"min", "max"}, uniform},
    };
    return forms;
}

Names family_names() {
    Names names;
    for (const auto& form : family_forms()) {
        if (names.empty() || names.back() != form.family) {
            names.push_back(form.family);
        }
    }
    return names;
}

Names parameter_names(std::string_view family) {
    Names names;
    for (const auto& form : family_forms()) {
        if (form.family == family) {
            names.insert(names.end(), form.parameters.begin(), form.parameters.end());
        }
    }
    if (std::ranges::count(names, "sd") > 0) {
        names.emplace_back("cv");
    }
    return names;
}

bool parameter_has_units(std::string_view parameter) {
    static const Names with_units{"mean", "sd", "location", "scale", "min", "mode", "max"};
    return std::ranges::count(with_units, parameter) > 0;
}

Distribution make_distribution(const FamilyForm& form, std::span<const double> values) {
    for (std::size_t i = 0; i < form.parameters.size(); ++i) {
        const auto name = form.parameters[i];
        require(std::isfinite(values[i]), name, "be a finite number", values[i]);
        require(values[i] >= 0 || !name.starts_with("sd"), name, "not be negative", values[i]);
        require(values[i] > 0 || (name != "scale" && name != "shape"), name, "be above 0", values[i]);
    }
    return Distribution(form.build(values));
}

Distribution make_distribution(std::string_view family, const Parameters& parameters) {
    const Parameters given = with_cv_as_sd(parameters);
    std::string accepted;
    for (const auto& form : family_forms()) {
        if (form.family != family) {
            continue;
        }
        std::vector<double> values;
        for (const auto name : form.parameters) {
            if (const auto found = given.find(name); found != given.end()) {
                values.push_back(found->second);
            }
        }
        if (values.size() == form.parameters.size() && values.size() == given.size()) {
            return make_distribution(form, values);
        }
        accepted += (accepted.empty() ? "" : "; or ") + join(form.parameters);
        accepted += std::ranges::count(form.parameters, "sd") > 0 ? " (cv may replace sd)" : "";
    }
    if (accepted.empty()) {
        throw std::invalid_argument(
            fmt::format("\"{}\" is not a distribution; {}", family, suggest(family, family_names())));
    }
    throw std::invalid_argument(fmt::format("{} takes exactly these parameters: {}", family, accepted));
}

}  // namespace freeboard::inline math
