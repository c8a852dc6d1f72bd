#include "floods/frequency/fitted_curve.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cmath>

#include "freeboard/core/error.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline floods {

std::size_t usual_replicate_count(FitMethod method) {
    if (method == FitMethod::bayesian) {
        return 16384;
    }
    return method == FitMethod::mle ? 400 : 2048;
}

std::string FittedCurve::name() const {
    return std::string(origin_.sample.exceedances ? "generalized_pareto" : origin_.estimator.family->name);
}

Distribution FittedCurve::in_si(const Distribution& distribution) const {
    return distribution.rescaled(0, origin_.unit).truncated(origin_.min, origin_.max);
}

QuantileEstimate FittedCurve::with_skewed_law(QuantileEstimate estimate) const {
    const double score = normal_quantile(bound_share());
    estimate.law = law_through({score, 0, -score}, {estimate.lower, estimate.value, estimate.upper});
    return estimate;
}

std::size_t FittedCurve::year_count() const {
    std::size_t years = origin_.sample.ungauged_years;
    for (const auto& period : origin_.sample.periods) {
        years += period.years;
    }
    return years;
}

std::string FittedCurve::extrapolation(double return_period) const {
    constexpr double far_past_record = 3;
    return return_period > far_past_record * static_cast<double>(year_count())
               ? fmt::format("its record is {} years long", year_count())
               : "";
}

EnsemblePointer FittedCurve::ensemble() const {
    return ensemble_.get([this] { return members(); });
}

QuantileEstimate FittedCurve::at(double return_period) const {
    const auto [value, se, lower, upper, law] = estimate(return_period);
    if (!std::isfinite(value + se + lower + upper)) {
        throw NumericalError(
            fmt::format("the uncertainty of the {:g}-year value is too large to state", return_period));
    }
    // A family with no lower limit puts its driest years below zero.
    return {std::max(value, 0.0), se, std::max(lower, 0.0), std::max(upper, 0.0), law};
}

}  // namespace freeboard::inline floods
