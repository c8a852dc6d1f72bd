#pragma once

#include <functional>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace freeboard::inline math {

namespace detail {
class Law;
}

/// A random number, or a fixed one. Immutable and cheap to copy.
/// The upper tail has its own functions, because 1 - p loses every digit below 1e-16.
class Distribution {
public:
    /// A fixed number.
    explicit Distribution(double value);
    Distribution() : Distribution(0.0) {}
    explicit Distribution(std::shared_ptr<const detail::Law> law);

    double density(double x) const;
    double log_density(double x) const;
    double cdf(double x) const;
    double exceedance(double x) const;

    /// The inverse of cdf.
    double quantile(double probability) const;
    /// The same for many probabilities, in place and faster.
    void take_quantiles(std::span<double> values) const;
    /// The inverse of exceedance.
    double upper_quantile(double probability) const;
    /// The value whose cdf is that of `z` under the standard normal.
    double from_normal(double z) const;
    double to_normal(double x) const;

    /// A moment that does not exist is infinite.
    double mean() const;
    double sd() const;
    double skew() const;

    bool is_fixed() const;

    /// offset + factor · X, with a positive factor.
    Distribution rescaled(double offset, double factor) const;
    /// X given that it lies between the bounds, which may be infinite.
    Distribution truncated(double min, double max) const;

private:
    friend class detail::Law;

    std::shared_ptr<const detail::Law> law_;
};

using Parameters = std::map<std::string, double, std::less<>>;

/// A family and its parameters, named as in a study file: make_distribution("gumbel", {{"mean", 500}, {"sd",
/// 80}}). Throws std::invalid_argument with the parameter, the rule and the value.
Distribution make_distribution(std::string_view family, const Parameters& parameters);

}  // namespace freeboard::inline math
