#pragma once

#include <memory>
#include <optional>
#include <span>

namespace freeboard::inline math {

enum class Tail { lower, upper };

constexpr Tail opposite(Tail tail) {
    return tail == Tail::lower ? Tail::upper : Tail::lower;
}

struct Moments {
    double mean = 0;
    double sd = 0;
    double skew = 0;
};

/// A Pearson III law of a number, or of its natural logarithm.
struct Pearson3Form : Moments {
    bool is_of_logs = false;
};

class Distribution;

namespace detail {

/// What stands behind a Distribution.
class Law {
public:
    static const Law& of(const Distribution& distribution);
    virtual ~Law() = default;

    virtual double log_density(double x) const = 0;
    virtual double probability(double x, Tail tail) const = 0;
    virtual double quantile(double probability, Tail tail) const = 0;
    virtual double from_normal(double z) const;
    /// Turns probabilities into their quantiles.
    virtual void take_quantiles(std::span<double> values, Tail tail) const;

    /// By quadrature, unless the law has a closed form.
    virtual Moments moments() const;

    /// log E[exp(t·X)], for the laws that others are exponentials of. Infinite where it diverges.
    virtual double log_mgf(double t) const;

    virtual bool is_fixed() const { return false; }
    virtual std::optional<Pearson3Form> as_pearson3() const { return std::nullopt; }
};

}  // namespace detail

using LawPointer = std::shared_ptr<const detail::Law>;

// Laws in standard form, which the families are transforms of.
LawPointer fixed_law(double value);
LawPointer standard_normal();
LawPointer standard_gumbel();
LawPointer standard_logistic();
LawPointer standard_exponential();
LawPointer standard_uniform();
/// On [0, 1].
LawPointer standard_triangular(double mode);
/// On [0, 1]: the beta law whose mean is (1 + 4·mode) / 6.
LawPointer standard_pert(double mode);
/// Mean 0 and sd 1.
LawPointer standard_pearson3(double skew);
/// The logarithm of a gamma variate of unit scale.
LawPointer log_of_gamma(double shape);

/// offset + factor · X. The factor may be negative.
LawPointer affine(LawPointer law, double offset, double factor);
/// exp(X)
LawPointer exponentiated(LawPointer law);
/// (exp(xi · X) - 1) / xi, which is X at xi = 0.
LawPointer stretched(LawPointer law, double xi);
LawPointer truncated(LawPointer law, double min, double max);

}  // namespace freeboard::inline math
