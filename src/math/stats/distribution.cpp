#include "freeboard/stats/distribution.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>
#include <vector>

#include "math/stats/bulk_math.hpp"
#include "math/stats/law.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline math {
namespace {

double checked_probability(double probability) {
    if (!(probability >= 0 && probability <= 1)) {
        throw std::invalid_argument(fmt::format("a probability must be from 0 to 1, but is {}", probability));
    }
    return probability;
}

}  // namespace

const detail::Law& detail::Law::of(const Distribution& distribution) {
    return *distribution.law_;
}

double detail::Law::from_normal(double z) const {
    return quantile(normal_cdf(-std::abs(z)), z < 0 ? Tail::lower : Tail::upper);
}

void detail::Law::take_quantiles(std::span<double> values, Tail tail) const {
    for (double& value : values) {
        value = quantile(value, tail);
    }
}

Moments detail::Law::moments() const {
    // The trapezoid rule converges geometrically on a smooth function under the normal density.
    constexpr double step = 0.0625;
    constexpr int half_count = 192;
    std::vector<std::pair<double, double>> weighted_values;
    const double median = from_normal(0);
    double mean = median;
    for (int i = -half_count; i <= half_count; ++i) {
        const double weight = step * std::exp(normal_log_density(i * step));
        const double value = from_normal(i * step);
        weighted_values.emplace_back(weight, value);
        mean += weight * (value - median);
    }
    double second = 0;
    double third = 0;
    for (const auto& [weight, value] : weighted_values) {
        second += weight * std::pow(value - mean, 2);
        third += weight * std::pow(value - mean, 3);
    }
    return {mean, std::sqrt(second), second > 0 ? third / std::pow(second, 1.5) : 0};
}

double detail::Law::log_mgf(double /*t*/) const {
    throw std::logic_error("this law has no moment generating function");
}

Distribution::Distribution(double value) : law_(fixed_law(value)) {}

Distribution::Distribution(std::shared_ptr<const detail::Law> law) : law_(std::move(law)) {}

double Distribution::density(double x) const {
    return std::exp(law_->log_density(x));
}

double Distribution::log_density(double x) const {
    return law_->log_density(x);
}

double Distribution::cdf(double x) const {
    return law_->probability(x, Tail::lower);
}

double Distribution::exceedance(double x) const {
    return law_->probability(x, Tail::upper);
}

double Distribution::quantile(double probability) const {
    return law_->quantile(checked_probability(probability), Tail::lower);
}

void Distribution::take_quantiles(std::span<double> values) const {
    // A sum shows a value that is not a number, which a range may pass over.
    if (const auto [least, most] = range_of(values);
        least < 0 || most > 1 || std::isnan(sums_about(0, values).first)) {
        std::ranges::for_each(values, checked_probability);
    }
    law_->take_quantiles(values, Tail::lower);
}

double Distribution::upper_quantile(double probability) const {
    return law_->quantile(checked_probability(probability), Tail::upper);
}

double Distribution::from_normal(double z) const {
    return law_->from_normal(z);
}

double Distribution::to_normal(double x) const {
    const double above = exceedance(x);
    return above < 0.5 ? -normal_quantile(above) : normal_quantile(cdf(x));
}

double Distribution::mean() const {
    return law_->moments().mean;
}

double Distribution::sd() const {
    return law_->moments().sd;
}

double Distribution::skew() const {
    return law_->moments().skew;
}

bool Distribution::is_fixed() const {
    return law_->is_fixed();
}

Distribution Distribution::rescaled(double offset, double factor) const {
    if (!(factor > 0)) {
        throw std::invalid_argument(fmt::format("the factor must be above 0, but is {}", factor));
    }
    return Distribution(affine(law_, offset, factor));
}

Distribution Distribution::truncated(double min, double max) const {
    return Distribution(freeboard::truncated(law_, min, max));
}

}  // namespace freeboard::inline math
