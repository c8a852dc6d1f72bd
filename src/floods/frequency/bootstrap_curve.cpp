#include "floods/frequency/bootstrap_curve.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "floods/frequency/simulated_records.hpp"
#include "floods/frequency/standard_errors.hpp"
#include "math/stats/bulk_math.hpp"
#include "math/stats/normal.hpp"
#include "math/stats/running_moments.hpp"

namespace freeboard::inline floods {
namespace {

/// A quantile of each of some curves, and the rise of the curve near there, which its error is nearly in
/// proportion to. A curve that came out too light errs more than its own rise suggests, so the upper bound
/// uses the rise further out.
struct Studentised {
    Studentised(const Ensemble& curves, double z, bool on_logs) {
        const auto at = [&](double variate) {
            std::vector<double> found = curves.values_at(variate);
            if (on_logs) {
                take_logs(found);
            }
            return found;
        };
        const auto rise = [&](double from, double to) {
            std::vector<double> found = at(to);
            std::ranges::transform(found, at(from), found.begin(), std::minus{});
            return found;
        };
        values = at(z);
        rises = {rise(std::min(z, 0.4 * z) - 0.75, std::max(z, 0.0) + 0.25),
                 rise(std::min(z, 0.7 * z) - 0.5, std::max(1.2 * z, 0.0) + 0.25)};
    }

    std::vector<double> values;
    /// For the lower and the upper bound.
    std::array<std::vector<double>, 2> rises;
};

}  // namespace

NamedNumbers BootstrapCurve::figures(double return_period) const {
    return origin_.fit && origin_.estimator.is_bulletin17b()
               ? bulletin17b_figures(*origin_.fit, origin_.sample.periods.front().years, 1 / return_period)
               : NamedNumbers{};
}

bool BootstrapCurve::uses_formula() const {
    return origin_.fit && has_standard_error_formula(origin_.estimator, *origin_.fit, origin_.sample);
}

EnsemblePointer BootstrapCurve::plain_replicates() const {
    return replicates_.get([this] {
        std::vector<Distribution> curves = refitted_curves(origin_);
        std::ranges::transform(curves, curves.begin(),
                               [&](const Distribution& curve) { return in_si(curve); });
        return Ensemble(std::move(curves));
    });
}

Ensemble BootstrapCurve::members() const {
    return with_sampled_tail(*plain_replicates(), origin_,
                             [&](const Distribution& curve) { return in_si(curve); });
}

QuantileEstimate BootstrapCurve::estimate(double return_period) const {
    const Distribution fitted = in_si(origin_.distribution);
    const double z = -normal_quantile(1 / return_period);
    const bool has_zeros = origin_.fit && origin_.fit->share_above < 1;
    const bool on_logs = origin_.estimator.family->kind != FitFamily::Kind::location_scale && !has_zeros;
    const Studentised estimate(Ensemble({fitted}), z, on_logs);

    // Bootstrap-t, because plain percentiles are too narrow above a rare flood.
    const Studentised replicates(*plain_replicates(), z, on_logs);
    std::vector<double> values = replicates.values;
    if (on_logs) {
        take_exponentials(values);
    }
    RunningMoments spread;
    spread.add(values);
    const auto bound = [&](std::size_t side) {
        const double share = side == 0 ? bound_share() : 1 - bound_share();
        const double rise = estimate.rises[side][0];
        std::vector<double> errors(values.size());
        std::ranges::transform(
            replicates.values, replicates.rises[side], errors.begin(),
            [&](double own, double own_rise) { return (own - estimate.values[0]) / own_rise; });
        // A curve that is flat here, as among its zero years, has nothing to scale by.
        if (!(rise > 0 && std::isfinite(rise)) ||
            !std::ranges::all_of(errors, [](double each) { return std::isfinite(each); })) {
            return select_percentile(values, share);
        }
        const double limit = estimate.values[0] - rise * select_percentile(errors, 1 - share);
        return std::clamp(on_logs ? std::exp(limit) : limit, has_zeros ? 0 : origin_.min, origin_.max);
    };

    const double value = fitted.upper_quantile(1 / return_period);
    // A few wild replicates can make the sd absurd, so it is held to the width of their middle 90%.
    const double se =
        uses_formula()
            ? origin_.unit * formula_standard_error(origin_.estimator, origin_.fit.value(),
                                                    origin_.sample.years(), 1 / return_period)
            : std::fmin(spread.sd(), select_percentile(values, 0.95) - select_percentile(values, 0.05));
    QuantileEstimate result{value, se, std::min(value, bound(0)), std::max(value, bound(1))};
    if (has_zeros) {
        // So few years are wet that the errors are very skewed, and a normal law would be absurd.
        result.se = std::min(se, (result.upper - result.lower) / 2);
        return with_skewed_law(result);
    }
    return result;
}

}  // namespace freeboard::inline floods
