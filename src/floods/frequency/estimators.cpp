#include "floods/frequency/estimators.hpp"

#include <algorithm>
#include <cmath>

#include "core/numerics.hpp"
#include "floods/frequency/bulletin17.hpp"
#include "floods/frequency/likelihood.hpp"
#include "freeboard/core/error.hpp"
#include "math/stats/composite_laws.hpp"

namespace freeboard::inline floods {
namespace {

/// Location, spread and skewness by either kind of moment.
struct Summary {
    double centre;
    double spread;
    double skew;
};

template <class UnitSummary>
Fit match(const FitFamily& family, const Summary& sample, const UnitSummary& unit_summary) {
    if (!(sample.spread > 0) || !std::isfinite(sample.skew)) {
        throw NumericalError("the peaks in use have no spread");
    }
    Fit fit;
    if (family.has_shape()) {
        // The arctangent keeps the equation finite where a moment is not.
        const auto measure = [&](const Summary& each) {
            const double ratio = family.has_location() ? each.skew : each.spread / each.centre;
            return std::atan(std::isnan(ratio) ? infinity : ratio);
        };
        const auto excess = [&](double shape) { return measure(unit_summary(shape)) - measure(sample); };
        const auto [low, high] = family.shapes;
        const bool too_low = excess(low) >= 0;
        fit.at_bound = too_low || excess(high) <= 0;
        fit.member.shape = fit.at_bound ? (too_low ? low : high) : find_root(excess, low, high);
    }
    const Summary unit = unit_summary(fit.member.shape);
    fit.member.scale = family.has_location() ? sample.spread / unit.spread : sample.centre / unit.centre;
    fit.member.location = family.has_location() ? sample.centre - fit.member.scale * unit.centre : 0;
    return fit;
}

Fit fit_complete(const FitFamily& family, FitMethod method, const Sample& sample) {
    std::vector<double> values = sample.exact;
    if (family.kind != FitFamily::Kind::location_scale && !(std::ranges::min(values) > 0)) {
        throw NumericalError("it needs positive values");
    }
    if (family.kind == FitFamily::Kind::logarithmic) {
        std::ranges::transform(values, values.begin(), [](double value) { return std::log(value); });
    }
    Fit fit = method == FitMethod::moments ? match_moments(family, sample_moments(values))
                                           : match_l_moments(family, sample_l_moments(values));
    if (sample.low_years > 0) {
        fit.share_above = static_cast<double>(values.size()) / static_cast<double>(sample.years());
        fit.details = {{"share_above_threshold", fit.share_above}};
    }
    return fit;
}

}  // namespace

const Names& fit_method_names() {
    static const Names names{"moments", "lmoments", "mle", "ema", "bayesian"};
    return names;
}

std::string_view name_of(FitMethod method) {
    return fit_method_names()[static_cast<std::size_t>(method)];
}

Fit match_moments(const FitFamily& family, const Moments& moments) {
    return match(family, {moments.mean, moments.sd, moments.skew}, [&](double shape) {
        const Moments unit = family.unit_law(shape)->moments();
        return Summary{unit.mean, unit.sd, unit.skew};
    });
}

Fit match_l_moments(const FitFamily& family, const LMoments& moments) {
    return match(family, {moments.mean, moments.scale, moments.skew}, [&](double shape) {
        const LMoments unit = family.unit_l_moments(shape);
        return Summary{unit.mean, unit.scale, unit.skew};
    });
}

void require_enough_peaks(const Sample& sample) {
    if (sample.exact.size() + sample.uncertain.size() < 4) {
        throw NumericalError("fewer than 4 exact peaks lie above the low-outlier threshold");
    }
}

Fit Estimator::fit(const Sample& sample) const {
    require_enough_peaks(sample);
    Fit result;
    if (method == FitMethod::ema) {
        result = fit_expected_moments(sample);
    } else if (method == FitMethod::mle) {
        result = maximise_likelihood(*family, sample);
    } else {
        result = is_bulletin17b() ? fit_bulletin17b(sample) : fit_complete(*family, method, sample);
    }
    const auto& [location, scale, shape] = result.member;
    if (!(scale > 0) || !std::isfinite(location + scale + shape)) {
        throw NumericalError("its parameters are not finite");
    }
    return result;
}

Distribution Estimator::distribution(const Fit& fit) const {
    const Distribution whole = family->distribution(fit.member);
    return fit.share_above < 1 ? with_zero_years(whole, fit.share_above) : whole;
}

}  // namespace freeboard::inline floods
