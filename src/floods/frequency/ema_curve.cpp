#include "floods/frequency/ema_curve.hpp"

#include <cmath>
#include <numbers>

#include "floods/frequency/bulletin17.hpp"
#include "math/stats/composite_laws.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline floods {

std::shared_ptr<const EmaLimits> EmaCurve::limits() const {
    return limits_.get([this] { return EmaLimits(origin_.sample, log10_moments_of(origin_.fit.value())); });
}

NamedNumbers EmaCurve::figures(double return_period) const {
    return {{"variance_log10", limits()->variance(-normal_quantile(1 / return_period))}};
}

Ensemble EmaCurve::members() const {
    return Ensemble::nested(
        [this, limits = limits()](double confidence_score) {
            const Curve in_log10 = limits->limit_curve(confidence_score);
            std::vector<double> logs = in_log10.y();
            for (double& value : logs) {
                value *= std::numbers::ln10;
            }
            return in_si(curve_of_normal(Curve(in_log10.x(), logs), true));
        },
        0.25);
}

QuantileEstimate EmaCurve::estimate(double return_period) const {
    const double score = -normal_quantile(1 / return_period);
    const double value = origin_.unit * origin_.distribution.from_normal(score);
    const auto limit = [&](double share) {
        return origin_.unit * std::pow(10, limits()->limit(score, normal_quantile(share)));
    };
    return with_skewed_law({value, value * std::numbers::ln10 * std::sqrt(limits()->variance(score)),
                            limit(bound_share()), limit(1 - bound_share())});
}

}  // namespace freeboard::inline floods
